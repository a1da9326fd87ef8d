import { describeStands, standsOf, type FlightKind, type Stay } from '@standplan/domain';
import { latenessOf, shortName, type Bar } from '../model/bar';
import type { Board } from '../model/board';
import { naturally } from '../model/words';

export interface FlightColumn {
  readonly title: string;
  readonly text: (stay: Stay, board: Board) => string;
  /** To sort by, where that is not the text. */
  readonly value?: (stay: Stay) => number;
}

function statusOf(
  { arrival, departure, onBlock, offBlock }: Stay,
  { now = -Infinity }: Board,
): string {
  if (arrival?.cancelled ?? departure?.cancelled)
    return `${arrival?.cancelled ? 'Arrival' : 'Departure'} cancelled`;
  if (offBlock <= now) return 'Left';
  return onBlock <= now ? 'On stand' : now > -Infinity ? 'To come' : '';
}

const lateColumn = (title: string, kind: FlightKind): FlightColumn => ({
  title,
  text: (stay) => (latenessOf(stay, kind) > 0 ? '+' : '') + String(latenessOf(stay, kind) || ''),
  value: (stay) => latenessOf(stay, kind),
});

const timeColumn = (title: string, time: 'onBlock' | 'offBlock'): FlightColumn => ({
  title,
  text: (stay, { clock, core }) =>
    clock.day(stay[time]) === clock.day((core.from + core.until) / 2)
      ? clock.time(stay[time])
      : clock.dayAndTime(stay[time]),
  value: (stay) => stay[time],
});

const COLUMNS: readonly FlightColumn[] = [
  { title: 'Flights', text: shortName },
  { title: 'Stand', text: ({ id }, { view }) => describeStands(standsOf(view.itineraryOf(id))) },
  timeColumn('Arrives', 'onBlock'),
  lateColumn('Late in', 'arrival'),
  timeColumn('Leaves', 'offBlock'),
  lateColumn('Late out', 'departure'),
  { title: 'From', text: ({ origin = '' }) => origin },
  { title: 'To', text: ({ destination = '' }) => destination },
  { title: 'Airline', text: ({ airline }) => airline },
  { title: 'Type', text: ({ aircraftType, size }) => aircraftType || `size ${size}` },
  { title: 'Registration', text: ({ registration = '' }) => registration },
  { title: 'Status', text: statusOf },
];

/** Those that any stay fills. */
export const flightColumnsOf = (board: Board) =>
  COLUMNS.filter(({ text }) => board.scenario.stays.some((stay) => text(stay, board)));

export const staysIn = (bars: readonly Bar[]) => [...new Set(bars.map(({ stay }) => stay))];

export function sortedBy(
  stays: readonly Stay[],
  { text, value }: FlightColumn,
  board: Board,
): Stay[] {
  if (value) return stays.toSorted((a, b) => value(a) - value(b));
  return stays
    .map((stay) => ({ stay, key: text(stay, board) }))
    .sort((a, b) => naturally(a.key, b.key))
    .map(({ stay }) => stay);
}
