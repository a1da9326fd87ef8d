import { getOrCreate } from '../support/collections';
import type { FollowedRoute } from '../hard-rules/route';
import type { TaxiRules } from '../problem/rules';
import { toSeconds } from '../support/units';

/** A route at one end of an edge. */
interface Pass {
  readonly route: number;
  readonly direction: number;
  readonly time: number;
}

export function conflictingPairs(
  routes: readonly FollowedRoute[],
  rules: TaxiRules,
): [FollowedRoute, FollowedRoute][] {
  // A leg's id stands for the end at which the leg starts, so the other end is the opposite id.
  const passesAt = new Map<number, Pass[]>();
  routes.forEach(({ movement, route, path }, index) => {
    const blockTime = toSeconds(movement.blockTime);
    path.legs.forEach(({ id }, step) => {
      for (const end of [0, 1]) {
        const pass = {
          route: index,
          direction: id & 1,
          time: blockTime + route.seconds[step + end],
        };
        getOrCreate(passesAt, id ^ end, () => []).push(pass);
      }
    });
  });

  const margin = toSeconds(rules.taxiMarginMinutes);
  const pairs = new Set<number>();
  for (const passes of passesAt.values()) {
    passes.sort((a, b) => a.time - b.time);
    passes.forEach((first, index) => {
      for (let i = index + 1; i < passes.length && passes[i].time - first.time <= margin; i++) {
        const [a, b] = [first.route, passes[i].route];
        if (passes[i].direction === first.direction) continue;
        if (routes[a].movement.stay === routes[b].movement.stay) continue;
        pairs.add(Math.min(a, b) * routes.length + Math.max(a, b));
      }
    });
  }
  return [...pairs].map((pair) => [
    routes[Math.floor(pair / routes.length)],
    routes[pair % routes.length],
  ]);
}

/** Aircraft that meet nose to nose on a taxiway: one has to hold until the other has passed. */
export const taxiConflicts = (routes: readonly FollowedRoute[], rules: TaxiRules) =>
  conflictingPairs(routes, rules).length;
