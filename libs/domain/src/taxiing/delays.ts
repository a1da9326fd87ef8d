import { groupBy } from '../support/collections';
import type { FollowedRoute } from '../hard-rules/route';
import type { MovementId } from './movement';
import type { PlanView } from '../plans/plan-view';
import type { TaxiRules } from '../problem/rules';
import { blockingStands } from '../problem/stand';
import { unimpededSeconds } from './pace';
import { oppositeLeg } from './taxi-graph';
import { seconds, toSeconds, type Seconds } from '../support/units';

/** A movement that ends later than its route, unimpeded, would. */
export interface Delay extends MovementId {
  readonly seconds: Seconds;
  readonly causedBy: readonly MovementId[];
  /** The stay that is due on its stand, or one that it blocks, while a departure still waits there. */
  readonly runsInto?: string;
}

/** Less than this is rounding. */
const LEAST_DELAY_SECONDS = 1;

/** In seconds. */
export function lateness({ movement, route, path }: FollowedRoute, rules: TaxiRules): number {
  const last = path.legs.length;
  return route.seconds[last] - unimpededSeconds(movement, path.legs, rules)[last];
}

/** Pairs of routes that are on one edge in opposite directions at the same moment. */
export function headOnPairs(routes: readonly FollowedRoute[]): [FollowedRoute, FollowedRoute][] {
  const passes = routes.flatMap((followed) =>
    followed.path.legs.map(({ id }, step) => {
      const [enter, leave] = [step, step + 1].map(
        (node) => toSeconds(followed.movement.blockTime) + followed.route.seconds[node],
      );
      return { id, enter, leave, followed };
    }),
  );
  const byLeg = groupBy(passes, ({ id }) => id);
  return passes.flatMap((a) =>
    (a.id & 1 ? [] : (byLeg.get(oppositeLeg(a.id)) ?? []))
      .filter(
        (b) => Math.min(a.leave, b.leave) - Math.max(a.enter, b.enter) > LEAST_DELAY_SECONDS / 2,
      )
      .map((b): [FollowedRoute, FollowedRoute] => [a.followed, b.followed]),
  );
}

export function delaysOf(
  view: PlanView,
  routes: readonly FollowedRoute[],
  rules: TaxiRules,
): Delay[] {
  const blocking = blockingStands(view.problem.stands);
  return routes.flatMap((followed) => {
    const { movement, route, stand } = followed;
    const { stay, kind, blockTime } = movement;
    const late = lateness(followed, rules);
    if (late <= LEAST_DELAY_SECONDS) return [];
    const leaves = toSeconds(blockTime) + route.seconds[0];
    const next = [stand, ...(blocking.get(stand) ?? [])]
      .flatMap((name) => (kind === 'departure' ? view.on(name) : []))
      .find(({ from }) => from >= blockTime && toSeconds(from) < leaves);
    return [
      {
        stay,
        kind,
        seconds: seconds(Math.round(late * 10) / 10),
        causedBy: route.delayedBy ?? [],
        runsInto: next?.stay.id,
      },
    ];
  });
}
