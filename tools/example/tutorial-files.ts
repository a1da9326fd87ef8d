import type { Stand } from '@standplan/domain';
import { syntheticDay, type AirlineProfile } from '@standplan/drafting';
import { formatOsm, sampleMap } from './sample-map';

const SEED = 5;
const STAYS = 80;
const MIDNIGHT = Date.UTC(2026, 5, 16) / 60_000;

/** All made up. */
const AIRLINES: readonly AirlineProfile[] = [
  { code: 'Q1', terminal: '', weight: 5, fleet: ['319', '320', '32N'] },
  { code: 'Q2', terminal: '', weight: 4, fleet: ['73H', '7M8'] },
  { code: 'Q3', terminal: '', weight: 3, fleet: ['DH4', 'E90'] },
  { code: 'Q4', terminal: '', weight: 1, fleet: ['332', '789'] },
];

/** As a clock in Germany shows it, day first. */
function dateAndTime(wallClock: number): string[] {
  const [year, month, day, hour, minute] = new Date(wallClock * 60_000).toISOString().split(/\D/);
  return [`${day}.${month}.${year}`, `${hour}:${minute}`];
}

/** The tutorial's raw files: a map, and a flight list as a spreadsheet saves it, with a row for each movement. */
export function tutorialFiles(): Record<string, string> {
  const ways = sampleMap(2);
  const stands = ways
    .filter(({ tags }) => tags.aeroway === 'parking_position')
    .map(({ tags }): Stand => ({
      name: tags.ref,
      terminal: '',
      kind: 'contact',
      maxSize: Number(tags.ref.slice(1)) > 8 ? 11 : 6,
      allowTypes: [],
      denyTypes: [],
      denySizes: [],
      blocks: [],
      groups: [],
      provides: [],
    }));
  const movements = syntheticDay(stands, AIRLINES, STAYS, MIDNIGHT, SEED).flatMap(
    ({ stay }, index) =>
      (['onBlock', 'offBlock'] as const).map((end, leg) => ({
        time: stay[end],
        cells: [
          `${stay.airline} ${100 + 2 * index + leg}`,
          'AD'[leg],
          ...dateAndTime(stay[end]),
          stay.aircraftType,
          `X-${stay.airline}${String(index).padStart(2, '0')}`,
        ],
      })),
  );
  const rows = movements.sort((a, b) => a.time - b.time).map(({ cells }) => cells.join(';'));
  return {
    'airport.osm': formatOsm(ways),
    'flights.csv': [
      'Synthetic flights;;;;;',
      'Flight;A/D;Date;Time;Aircraft;Registration',
      ...rows,
      '',
    ].join('\n'),
  };
}
