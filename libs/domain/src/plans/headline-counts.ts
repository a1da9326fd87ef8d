import type { PlanView } from './plan-view';

/** The successive periods on a stand that are under the preferred gap apart. */
export const tightGapsOf = (view: PlanView) =>
  [...view.successions()].filter(
    ([first, second]) => second.from - first.until < view.problem.rules.preferredGapMinutes,
  );

/** How many stays have stands throughout, and passengers who leave or board on a remote one. */
export function bussedCount(view: PlanView): number {
  const remote = view.placements.filter(
    ({ stay, stand, flights }) =>
      stand.kind === 'remote' &&
      flights.length > 0 &&
      view.periodsOf(stay.id).every((period) => period.stand),
  );
  return new Set(remote.map(({ stay }) => stay.id)).size;
}
