import { metres, type Layout, type LayoutEdge } from '@standplan/domain';
import type { FaultLog } from '@standplan/tables';
import type { WingspanLimit } from './layout-settings';

const covers = ({ taxiway, from, to }: WingspanLimit, edge: LayoutEdge) =>
  taxiway
    ? edge.name === taxiway
    : (edge.from === from && edge.to === to) || (edge.from === to && edge.to === from);

/** Adds a scenario's limits to those of the layout. The lowest holds. */
export function withWingspanLimits(
  layout: Layout,
  limits: readonly WingspanLimit[],
  file: string,
  log: FaultLog,
): Layout {
  for (const limit of limits.filter((each) => !layout.edges.some((edge) => covers(each, edge)))) {
    const what = limit.taxiway
      ? `taxiway "${limit.taxiway}"`
      : `an edge from "${limit.from ?? ''}" to "${limit.to ?? ''}"`;
    log.add({
      file,
      problem: `wingspanLimits names ${what}, which is not in the layout`,
      cure: 'Use the name or node ids that the layout has',
    });
  }
  const edges = layout.edges.map((edge) => {
    const own = limits.filter((limit) => covers(limit, edge)).map((limit) => limit.metres);
    return own.length > 0
      ? { ...edge, maxWingspan: metres(Math.min(edge.maxWingspan ?? Infinity, ...own)) }
      : edge;
  });
  return { ...layout, edges };
}
