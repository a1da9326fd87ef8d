import { groupBy } from '../support/collections';
import { standsOpenTo } from '../hard-rules/fit';
import { MOVEMENT_KINDS, movementLabel } from './movement';
import { taxiProblemOf, type Scenario } from '../problem/scenario';
import { wholeId } from '../problem/stay';
import { TaxiGraph } from './taxi-graph';

import { inParts } from '../tows/stay-parts';
import { metres } from '../support/units';

/** A frozen aircraft keeps its stand even if a closure has cut it off. That end is then not routed. */
export function withoutLostMovements(scenario: Scenario): Scenario {
  const frozen = scenario.stays.filter((stay) => stay.frozen && stay.pinnedStand !== undefined);
  const problem = frozen.length > 0 && taxiProblemOf({ ...scenario, stays: frozen });
  if (!problem) return scenario;
  const graph = TaxiGraph.of(problem.layout);
  // An unknown runway node is a fault of its own.
  const lost = new Set(
    problem.movements
      .filter(
        (movement) =>
          graph.hasNode(movement.runwayNode) && !graph.hasWay(movement, movement.stands[0]),
      )
      .map(movementLabel),
  );
  const stays = scenario.stays.map((stay) => {
    const [lostIn, lostOut] = MOVEMENT_KINDS.map((kind) =>
      lost.has(movementLabel({ stay: stay.id, kind })),
    );
    return lostIn || lostOut
      ? {
          ...stay,
          taxisIn: stay.taxisIn && !lostIn,
          taxisOut: stay.taxisOut && !lostOut,
          cutOff: true,
        }
      : stay;
  });
  return { ...scenario, stays };
}

/**
 * Bars each stay from the stands that only its wingspan or a closed taxiway keeps it from reaching
 * or leaving. A stand that no aircraft can ever reach is a fault instead, unless it is only parked on.
 */
export function withinReach(given: Scenario): Scenario {
  const scenario = withoutLostMovements(given);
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
