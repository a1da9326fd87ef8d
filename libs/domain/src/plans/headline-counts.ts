import type { PlanView } from './plan';
import { gapBetween, wholeId } from '../problem/stay';
import { passengerShare } from '../tows/stay-parts';

/** The successive stays on a stand that are under the preferred gap apart. */
export const tightGapsOf = (view: PlanView) =>
  [...view.successions()].filter(
    ([a, b]) => gapBetween(a.stay, b.stay) < view.problem.rules.preferredGapMinutes,
  );

/** How many stays have stands throughout, and passengers who leave or board on a remote one. */
export function bussedCount(view: PlanView): number {
  const remote = view.placements.filter(
    ({ stay, stand }) =>
      stand.kind === 'remote' &&
      passengerShare(stay) > 0 &&
      view.partsOf(wholeId(stay)).every((part) => view.standOf(part)),
  );
  return new Set(remote.map(({ stay }) => wholeId(stay))).size;
}
