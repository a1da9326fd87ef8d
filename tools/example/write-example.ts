// Writes examples/manchester. Every run gives the same files.
import { groupBy, type Layout } from '@standplan/domain';
import { TimeZone, writeOutputs } from '@standplan/formats';
import { stringify } from 'csv-stringify/sync';
import { MANCHESTER_RUNWAYS, manchesterLayout } from './manchester-layout';
import { MANCHESTER_STANDS } from './manchester-stands';
import { syntheticDay, type AirlineProfile } from './synthetic-day';

const SEED = 2014;
const STAYS = 306;
const HISTORY_DAYS = 14;
const zone = new TimeZone('Europe/London');
const [midnight] = zone.instantsAt(Date.UTC(2026, 5, 16) / 60_000);

/** All made up. */
const AIRLINES = (
  [
    ['T1', 'LONGA', 5, '332 333 77W 763 788 380 332'],
    ['T1', 'SUNNY', 13, '320 321 321 752 738'],
    ['T1', 'EURO', 10, '319 320 733 E90 CR9'],
    ['T1', 'HOLS', 10, '733 738 73H 752'],
    ['T1', 'ISLE', 4, 'AT7 AT4 SF3'],
    ['T2', 'GLOBE', 5, '744 332 772 763 76W'],
    ['T2', 'COAST', 9, '73H 738 752 75W'],
    ['T2', 'MED', 5, '320 321 734'],
    ['T3', 'HOP', 16, 'DH4 DH4 E95 E75 ER4'],
    ['T3', 'CITY', 10, '319 320 321 734'],
    ['T3', 'THRIFT', 11, '319 320 73H'],
    ['T3', 'OCEAN', 2, '75W 763 76W'],
  ] as const
).map(([terminal, code, weight, fleet]): AirlineProfile => ({ terminal, code, weight, fleet: fleet.split(' ') }));

const dayOf = (seed: number) => syntheticDay(MANCHESTER_STANDS, AIRLINES, STAYS, midnight, seed);
const csv = (rows: object[]) => stringify(rows, { header: true });

function formatGm({ nodes, edges }: Layout): string {
  const onRunway = new Set(edges.filter(({ runway }) => runway).flatMap(({ from, to }) => [from, to]));
  const lines = [
    '% A schematic drawn for Standplan. It is not a map of Manchester Airport.',
    '%SECTION%1%;Nodes;',
    '%FIELDS%;node_id;x;y;name;specification;',
    ...nodes.map(({ id, x, y, stand }) => `;${id};${x};${y};${stand ?? ''};${stand ? 'gate' : onRunway.has(id) ? 'runway' : 'intermediate'};`),
    '%SECTION%1%;Edges;',
    '%FIELDS%;edge_id;start_node;end_node;directed;length;specification;',
    ...edges.map(({ from, to, oneWay, length, runway }, index) => `;${index + 1};${from};${to};${Number(oneWay)};${length};${runway ? 'runway' : 'taxiway'};`),
  ];
  return `${lines.join('\n')}\n`;
}

const scenario = {
  formatVersion: 1,
  name: 'manchester-example',
  description: 'Real stand limits; a schematic layout; synthetic airlines, flights and recorded stands.',
  timeZone: zone.name,
  stands: 'stands.csv',
  schedule: 'schedule.csv',
  history: 'history.csv',
  layout: 'layout.txt',
  runways: MANCHESTER_RUNWAYS,
};
const past = Array.from({ length: HISTORY_DAYS }, (_, day) => dayOf(SEED + 1 + day)).flat();

await writeOutputs('examples/manchester', {
  'scenario.json': `${JSON.stringify(scenario, null, 2)}\n`,
  'layout.txt': formatGm(manchesterLayout()),
  'stands.csv': csv(
    MANCHESTER_STANDS.map((stand) => ({
      stand: stand.name,
      terminal: stand.terminal,
      kind: stand.kind,
      max_size: stand.maxSize,
      allow_types: stand.allowTypes.join('|'),
      deny_types: stand.denyTypes.join('|'),
      deny_sizes: stand.denySizes.join('|'),
      blocks: stand.blocks.join('|'),
      groups: stand.groups.join('|'),
    })),
  ),
  'schedule.csv': csv(
    dayOf(SEED).map(({ stay, stand }) => ({
      id: stay.id,
      airline: stay.airline,
      terminal: stay.terminal,
      aircraft_type: stay.aircraftType,
      on_block: zone.format(stay.onBlock),
      off_block: zone.format(stay.offBlock),
      pinned_stand: stay.pinnedStand ?? '',
      recorded_stand: stand.name,
    })),
  ),
  'history.csv': csv(
    [...groupBy(past, ({ stay, stand }) => `${stay.airline} ${stand.name}`)]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([, uses]) => ({ airline: uses[0].stay.airline, stand: uses[0].stand.name, count: uses.length })),
  ),
});
