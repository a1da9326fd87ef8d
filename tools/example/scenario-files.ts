import type { Layout, Stand } from '@standplan/domain';
import { formatStands, syntheticFiles, type ParkedStay } from '@standplan/drafting';
import type { TimeZone } from '@standplan/tables';

export interface SyntheticScenario {
  readonly name: string;
  readonly description: string;
  readonly zone: TimeZone;
  readonly stands: readonly Stand[];
  readonly layout: Layout;
  readonly runways: readonly object[];
  readonly rules?: object;
  /** The stays to plan, each with its recorded stand. */
  readonly day: readonly ParkedStay[];
  readonly past: readonly ParkedStay[];
}

export function formatGm({ nodes, edges }: Layout): string {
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
  rules,
  day,
  past,
}: SyntheticScenario): Record<string, string> {
  const files = {
    stands: 'stands.csv',
    schedule: 'schedule.csv',
    history: 'history.csv',
    layout: 'layout.txt',
  };
  const scenario = {
    formatVersion: 1,
    name,
    description,
    preset: 'realistic',
    timeZone: zone.name,
    ...files,
    runways,
    rules,
  };
  return {
    'scenario.json': `${JSON.stringify(scenario, null, 2)}\n`,
    'layout.txt': formatGm(layout),
    'stands.csv': formatStands(stands),
    ...syntheticFiles(day, past, zone),
  };
}
