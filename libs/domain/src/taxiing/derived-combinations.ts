import { checkRoutes, type FollowedRoute } from '../hard-rules/route';
import type { Plan } from '../parts/plan';
import { severityOfDelay } from '../problem/rules';
import { getOrCreate, groupBy } from '../support/collections';
import { conflictingPairs } from '../terms/taxi-conflicts';
import { combinationOf, holds, type Combination } from './combination';
import { lateness } from './delays';
import { journeysOf } from './journey';
import { movementLabel } from './movement';
import { routeAlong, type Route } from './route';
import { TaxiGraph } from './taxi-graph';
import type { TaxiMovement, TaxiProblem } from './taxi-problem';

/** Less than this is rounding. */
const LEAST_DELAY_SECONDS = 1;

/** A loop meets the same two movements again and again. */
const known = new WeakMap<TaxiMovement, WeakMap<TaxiMovement, Combination[]>>();

/** All the stands on which two movements conflict if both take their shortest routes. */
function onShortestRoutes(
  { layout, rules }: TaxiProblem,
  first: TaxiMovement,
  second: TaxiMovement,
): Combination[] {
  const graph = TaxiGraph.of(layout);
  const ways = [first, second].flatMap((movement) =>
    movement.stands.flatMap((stand): FollowedRoute[] => {
      const path = graph.shortestPath(movement, stand);
      if (!path) return [];
      const route = routeAlong(movement, path, rules);
      return [{ movement, stand, stay: movement.stay, name: '', path, route }];
    }),
  );
  const rows = [...groupBy(conflictingPairs(ways, rules), ([own]) => own.stand)].map(
    ([own, pairs]) => ({ own, others: pairs.map(([, other]) => other.stand).sort() }),
  );
  return [...groupBy(rows, ({ others }) => JSON.stringify(others)).values()].map((alike) =>
    combinationOf([
      { movement: first, stands: alike.map(({ own }) => own) },
      { movement: second, stands: alike[0].others },
    ]),
  );
}

const asPlaced = (routes: readonly FollowedRoute[], severity?: number) =>
  combinationOf(
    routes.map(({ movement, stand }) => ({ movement, stands: [stand] })),
    severity,
  );

/**
 * Feedback for a router that gives none. Two movements that it did not part are taken to conflict on
 * all stands where their shortest routes do, so not every combination holds in this plan. A delay is
 * put down to the aircraft that it waited for, on the stands that they have.
 */
export function derivedCombinations(
  problem: TaxiProblem,
  plan: Plan,
  { routes, delaysAircraft }: { routes: readonly Route[]; delaysAircraft: boolean },
): Combination[] {
  const { layout, rules } = problem;
  const { followed } = checkRoutes(journeysOf(problem, TaxiGraph.of(layout), plan), routes);
  if (delaysAircraft) {
    const byLabel = new Map(followed.map((each) => [movementLabel(each.movement), each]));
    return followed.flatMap((late) => {
      const seconds = lateness(late, rules);
      const ahead = (late.route.delayedBy ?? []).flatMap(
        (id) => byLabel.get(movementLabel(id)) ?? [],
      );
      return seconds > LEAST_DELAY_SECONDS
        ? asPlaced([late, ...ahead], severityOfDelay(seconds / 60, rules))
        : [];
    });
  }
  return conflictingPairs(followed, rules).flatMap((pair) => {
    const [first, second] = pair.map(({ movement }) => movement);
    const wide = getOrCreate(
      getOrCreate(known, first, () => new WeakMap<TaxiMovement, Combination[]>()),
      second,
      () => onShortestRoutes(problem, first, second),
    );
    return wide.some((each) => holds(each, plan)) ? wide : [...wide, asPlaced(pair)];
  });
}
