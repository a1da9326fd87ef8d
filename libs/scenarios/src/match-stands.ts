import { respellingFor } from '@standplan/domain';
import { withTrafficNeeds, type ScheduledStay } from '@standplan/schedules';
import type { ListedStand } from './read-stands';

/** Each stand's lists gain the schedule's spellings of their types. */
export function standsForSchedule(
  stands: readonly ListedStand[],
  stays: readonly ScheduledStay[],
): ListedStand[] {
  const respelt = respellingFor(stays.map(({ value }) => value));
  return stands.map((stand) => ({ ...stand, value: respelt(stand.value) }));
}

/** Where the stands tell domestic from international flights, each flight needs its kind. */
export function staysForStands(
  stays: readonly ScheduledStay[],
  stands: readonly ListedStand[],
): readonly ScheduledStay[] {
  const told = stands.some(({ value }) =>
    value.provides.some((tag) => /^(domestic|international)-(arrival|departure)$/.test(tag)),
  );
  if (!told) return stays;
  return stays.map((stay) => ({ ...stay, value: withTrafficNeeds(stay.value) }));
}
