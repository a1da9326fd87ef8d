import { wingspanOf } from '../aircraft/aircraft';
import type { Scenario } from '../problem/scenario';
import { wholeId, type Stay } from '../problem/stay';
import { getOrCreate } from '../support/collections';
import { metres } from '../support/units';
import { movementsOf } from './movement';
import { TaxiGraph } from './taxi-graph';
import { closedEdgesOf } from './taxi-problem';

/**
 * Gives each stay the stands that only its wingspan or a closed taxiway keeps it from reaching or
 * leaving, at its present times. A stand that no aircraft can ever reach is a fault instead.
 */
export function withinReach(scenario: Scenario): Scenario {
  const { layout, rules, stands, runwayNodes } = scenario;
  if (!layout?.edges.some((edge) => edge.maxWingspan !== undefined || edge.closures?.length))
    return scenario;
  const graph = TaxiGraph.of(layout);
  const closedEdges = closedEdgesOf(layout, rules, scenario.now);
  const names = stands.map(({ name }) => name);
  const known = new Map<TaxiGraph, Map<string, string[]>>();
  const unreachableBy = (stay: Stay) =>
    movementsOf([stay]).flatMap(({ kind, blockTime }) => {
      const runwayNode = runwayNodes.get(wholeId(stay))?.[kind] ?? '';
      const open = { kind, runwayNode, wingspan: metres(0) };
      const own = {
        ...open,
        wingspan: wingspanOf(stay),
        closedEdges: closedEdges(kind, blockTime),
      };
      const byEnd = getOrCreate(known, graph.forMovement(own), () => new Map<string, string[]>());
      const lost = getOrCreate(byEnd, `${kind} ${runwayNode}`, () =>
        names.filter((name) => !graph.hasWay(own, name) && graph.hasWay(open, name)),
      );
      return lost.length > 0 ? [[kind, lost] as const] : [];
    });
  const stays = scenario.stays.map((stay) => {
    const lost = unreachableBy(stay);
    return { ...stay, unreachable: lost.length > 0 ? Object.fromEntries(lost) : undefined };
  });
  return { ...scenario, stays };
}
