import { groupBy, type Layout, type Placement, type Stand } from '@standplan/domain';
import type { TimeZone } from '@standplan/formats';
import { stringify } from 'csv-stringify/sync';

export interface SyntheticScenario {
  readonly name: string;
  readonly description: string;
  readonly zone: TimeZone;
  readonly stands: readonly Stand[];
  readonly layout: Layout;
  readonly runways: readonly object[];
  /** The stays to plan, each with its recorded stand. */
  readonly day: readonly Placement[];
  readonly past: readonly Placement[];
}

const csv = (rows: object[]) => stringify(rows, { header: true });

function formatGm({ nodes, edges }: Layout): string {
  const onRunway = new Set(
    edges.filter(({ runway }) => runway).flatMap(({ from, to }) => [from, to]),
  );
  const lines = [
    '% A schematic drawn for Standplan. It is not a map of any airport.',
    '%SECTION%1%;Nodes;',
    '%FIELDS%;node_id;x;y;name;specification;',
    ...nodes.map(
      ({ id, x, y, stand }) =>
        `;${id};${x};${y};${stand ?? ''};${stand ? 'gate' : onRunway.has(id) ? 'runway' : 'intermediate'};`,
    ),
    '%SECTION%1%;Edges;',
    '%FIELDS%;edge_id;start_node;end_node;directed;length;specification;',
    ...edges.map(
      ({ from, to, oneWay, length, runway }, index) =>
        `;${index + 1};${from};${to};${Number(oneWay)};${length};${runway ? 'runway' : 'taxiway'};`,
    ),
  ];
  return `${lines.join('\n')}\n`;
}

/** A scenario's files, by name. */
export function scenarioFiles({
  name,
  description,
  zone,
  stands,
  layout,
  runways,
  day,
  past,
}: SyntheticScenario): Record<string, string> {
  const files = {
    stands: 'stands.csv',
    schedule: 'schedule.csv',
    history: 'history.csv',
    layout: 'layout.txt',
  };
  const scenario = { formatVersion: 1, name, description, timeZone: zone.name, ...files, runways };
  return {
    'scenario.json': `${JSON.stringify(scenario, null, 2)}\n`,
    'layout.txt': formatGm(layout),
    'stands.csv': csv(
      stands.map((stand) => ({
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
      day.map(({ stay, stand }) => ({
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
        .map(([, uses]) => ({
          airline: uses[0].stay.airline,
          stand: uses[0].stand.name,
          count: uses.length,
        })),
    ),
  };
}
