import type { PlanView } from '../plans/plan-view';
import { periodName } from '../problem/stand-period';
import { riskyPairs, type RiskyPair } from './expected';

/** A planner can watch about one succession for every twenty stays, and need not watch those under the least chance. */
const WATCHED = { share: 0.05, atLeast: 5, leastChance: 0.05 };

/** The successions most likely to fail, the likeliest first. Those that clash as planned are broken rules instead. */
export const likeliestClashes = (view: PlanView): RiskyPair[] =>
  riskyPairs(view)
    .filter(
      ({ first, second, chance }) => chance >= WATCHED.leastChance && first.until <= second.from,
    )
    .sort((a, b) => b.chance - a.chance)
    .slice(0, Math.max(WATCHED.atLeast, WATCHED.share * view.problem.stays.length));

export function describeRisk({ first, second, chance }: RiskyPair): string {
  const where = first.stand === second.stand ? '' : ` on stand ${first.stand.name}`;
  return `${Math.round(100 * chance)}% chance that ${periodName(second)} clashes on stand ${second.stand.name} with ${periodName(first)}${where}, due off ${second.from - first.until} min before`;
}
