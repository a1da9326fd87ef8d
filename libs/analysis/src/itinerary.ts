import type { Itinerary, PlanView } from '@standplan/domain';

export const withoutRepeats = (stands: Itinerary): Itinerary =>
  stands.filter((stand, index) => stand !== stands[index - 1]);

const standsOf = (view: PlanView, id: string) =>
  view.partsOf(id).map((part) => view.standOf(part)?.name ?? null);

export const itineraryOf = (view: PlanView, id: string) => withoutRepeats(standsOf(view, id));

/** Whether two plans of one problem have any part of the stay on different stands. */
export function differs(a: PlanView, b: PlanView, id: string): boolean {
  const other = standsOf(b, id);
  return standsOf(a, id).some((stand, index) => stand !== other[index]);
}
