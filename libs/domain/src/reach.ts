import { groupBy } from './collections';
import { standsOpenTo } from './hard-rules/fit';
import { taxiProblemOf, type Scenario } from './scenario';
import { wholeId } from './stay';
import { TaxiGraph } from './taxi-graph';

import { inParts } from './tows/stay-parts';
import { metres } from './units';

/**
 * Bars each stay from the stands that only its wingspan or a closed taxiway keeps it from reaching
 * or leaving. A stand that no aircraft can ever reach is a fault instead, unless it is only parked on.
 */
export function withinReach(scenario: Scenario): Scenario {
  const { layout } = scenario;
  const { stays: parts } = inParts(scenario);
  const isLimited = layout?.edges.some(
    (edge) => edge.maxWingspan !== undefined || edge.closures?.length,
  );
  if (!layout || !(isLimited || parts.some(({ part }) => part))) return scenario;
  const graph = TaxiGraph.of(layout);
  const movementsOf = groupBy(taxiProblemOf(scenario)?.movements ?? [], ({ stay }) => stay);
  const partsOf = groupBy(parts, wholeId);

  const barredOf = new Map<string, string[]>();
  for (const [id, own] of partsOf) {
    const movements = own.flatMap((part) => movementsOf.get(part.id) ?? []);
    const taxied = new Set(movements.flatMap(({ stands }) => stands));
    const parkedOn = own
      .flatMap((part) => (part.part?.kind === 'parking' ? standsOpenTo(part, scenario) : []))
      .map(({ name }) => name)
      .filter((name) => !taxied.has(name));
    const barred = movements.flatMap((movement) => [
      ...movement.stands.filter(
        (stand) =>
          !graph.hasWay(movement, stand) &&
          graph.hasWay({ ...movement, wingspan: metres(0), closedEdges: [] }, stand),
      ),
      ...parkedOn.filter((stand) => !graph.hasWay({ ...movement, closedEdges: [] }, stand)),
    ]);
    if (barred.length > 0) barredOf.set(id, barred);
  }
  const stays = scenario.stays.map((stay) => {
    const barred = barredOf.get(wholeId(stay));
    return barred
      ? { ...stay, barredStands: [...new Set([...(stay.barredStands ?? []), ...barred])] }
      : stay;
  });
  return { ...scenario, stays };
}
