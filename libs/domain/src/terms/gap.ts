import { sum } from '../support/collections';
import type { StandRules } from '../problem/rules';
import { gapBetween } from '../problem/stay';
import { minutes, type Minutes } from '../support/units';
import type { StandTerm } from './term';

/** A gap under the minimum is a broken rule, not a cost. */
export function gapPrice(gapMinutes: Minutes, rules: StandRules): number {
  if (gapMinutes < rules.minGapMinutes || gapMinutes >= rules.preferredGapMinutes) return 0;
  return rules.preferredGapMinutes / Math.max(gapMinutes, minutes(1));
}

/** The shorter the gap between two stays on a stand, the smaller the delay that breaks the plan. */
export const gap: StandTerm = (view) =>
  sum(
    [...view.successions()].map(([first, second]) =>
      gapPrice(gapBetween(first.stay, second.stay), view.problem.rules),
    ),
  );
