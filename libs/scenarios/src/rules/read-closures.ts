import { getOrCreate, type Closure, type Layout, type Stand } from '@standplan/domain';
import type { FaultLog, Row, Source, TimeZone } from '@standplan/tables';
import { ALWAYS } from './daily-periods';
import { readRuleTable } from './read-rule-table';
import { standsIn } from './stand-names';

const CLOSURES = {
  columns: ['stand', 'taxiway', 'nodes', 'from', 'until', 'closed_to', 'reason'],
  required: [['stand', 'taxiway', 'nodes'], ['from'], ['until']],
} as const;
type ClosureRow = Row<(typeof CLOSURES.columns)[number]>;

export interface Closures {
  readonly byStand: ReadonlyMap<string, readonly Closure[]>;
  /** By index in the layout's edges. */
  readonly byEdge: ReadonlyMap<number, readonly Closure[]>;
}

function edgesIn(row: ClosureRow, { edges }: Layout): number[] {
  const indices = [...edges.keys()];
  const named = row.list('taxiway').flatMap((name) => {
    const found = indices.filter(
      (index) => edges[index].name?.toLowerCase() === name.toLowerCase(),
    );
    if (found.length === 0)
      row.fault(
        `the layout has no taxiway "${name}"`,
        'Use its name in the layout, or list its nodes under nodes',
      );
    return found;
  });
  const nodes = row.list('nodes');
  if (nodes.length === 1)
    row.fault('nodes has only one node', 'List two or more along the closed stretch, joined by |');
  const listed = nodes.slice(1).flatMap((end, step) => {
    const start = nodes[step];
    const found = indices.filter((index) => {
      const { from, to } = edges[index];
      return (from === start && to === end) || (from === end && to === start);
    });
    if (found.length === 0)
      row.fault(
        `no edge joins node "${start}" to "${end}"`,
        'List each node along the closed stretch, in order',
      );
    return found;
  });
  return [...new Set([...named, ...listed])];
}

/** Without a layout, closures of taxiways have nothing to close and are passed over. */
export async function readClosures(
  source: Source,
  airport: { stands: readonly Stand[]; layout?: Layout },
  zone: TimeZone,
  log: FaultLog,
): Promise<Closures> {
  const [byStand, byEdge] = [new Map<string, Closure[]>(), new Map<number, Closure[]>()];
  for (const row of await readRuleTable(source, CLOSURES, log, 'warn')) {
    const [from, until] = (['from', 'until'] as const).map((column) =>
      row.text(column) ? row.time(column, zone) : ALWAYS[column],
    );
    if (until <= from)
      row.fault(
        'until is not after from',
        'Correct the times; a closure over midnight ends on the next date',
      );
    if (!row.text('stand') && !row.text('taxiway') && !row.text('nodes'))
      row.fault('the row closes nothing', 'Fill in stand, taxiway or nodes');
    const arrivalsOnly = row.choice('closed_to', ['all', 'arrivals'], 'all') === 'arrivals';
    if (arrivalsOnly && (row.text('taxiway') || row.text('nodes')))
      row.fault(
        'only a stand can be closed to arrivals',
        'Close the taxiway to all, in a row of its own',
      );
    const closure = {
      from,
      until,
      reason: row.text('reason'),
      ...(arrivalsOnly && { arrivalsOnly }),
    };
    for (const stand of standsIn(row, 'stand', airport.stands))
      getOrCreate(byStand, stand, () => []).push(closure);
    for (const edge of airport.layout ? edgesIn(row, airport.layout) : [])
      getOrCreate(byEdge, edge, () => []).push(closure);
  }
  return { byStand, byEdge };
}
