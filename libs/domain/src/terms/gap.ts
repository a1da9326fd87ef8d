import { clearAt, type Placement } from '../plans/obstruction';
import type { StandRules } from '../problem/rules';
import type { Timed } from '../problem/timing';
import { sum } from '../support/collections';
import type { StandTerm } from './term';

export const gapPrice = (gapMinutes: number, { preferredGapMinutes }: StandRules) =>
  gapMinutes < preferredGapMinutes ? preferredGapMinutes / Math.max(gapMinutes, 1) : 0;

/** A gap under the minimum is a broken rule, not a cost. */
export const successionPrice = (problem: Timed, first: Placement, second: Placement) =>
  first.stay.id !== second.stay.id && second.from < clearAt(problem, first, first.stand.name)
    ? 0
    : gapPrice(second.from - first.until, problem.rules);

/** The shorter the gap between two stays on a stand, the smaller the delay that breaks the plan. */
export const gap: StandTerm = (view) =>
  sum(
    [...view.successions()].map(([first, second]) => successionPrice(view.problem, first, second)),
  );
