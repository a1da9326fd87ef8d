import {
  getOrCreate,
  groupBy,
  matchesType,
  metres,
  sizeOfWingspan,
  wingspanOfType,
} from '@standplan/domain';
import { withTrafficNeeds, type AircraftTypes, type ScheduledStay } from '@standplan/schedules';
import type { ListedStand } from './read-stands';

/** The schedule's types whose wingspan is known, less any that a row gives another size. */
function wingspansIn(stays: readonly ScheduledStay[], defined: AircraftTypes) {
  const own = new Map(
    Object.entries(defined).map(([type, span]) => [type.trim().toUpperCase(), metres(span)]),
  );
  return [...groupBy(stays, ({ value }) => value.aircraftType)].flatMap(([type, ofType]) => {
    const wingspan = own.get(type) ?? wingspanOfType(type);
    const size = wingspan && sizeOfWingspan(wingspan);
    return wingspan && ofType.every(({ value }) => value.size === size)
      ? { type, wingspan, size: size ?? 0 }
      : [];
  });
}

/**
 * Puts each stand's limits in the schedule's terms. Its lists gain the schedule's spellings of
 * their types. A limit in metres cuts through a size group, so the types decide there.
 */
export function standsForSchedule(
  stands: readonly ListedStand[],
  stays: readonly ScheduledStay[],
  defined: AircraftTypes = {},
): ListedStand[] {
  const used = [...new Set(stays.map(({ value }) => value.aircraftType))].filter(Boolean);
  const spellings = new Map<string, string[]>();
  const respelt = (types: readonly string[]) =>
    types.flatMap((type) =>
      getOrCreate(spellings, type, () => used.filter((other) => matchesType(type, other))),
    );
  const known = stands.some(({ maxWingspan }) => maxWingspan) ? wingspansIn(stays, defined) : [];

  return stands.map((stand) => {
    const { maxSize, denySizes } = stand.value;
    const allowed = [...stand.value.allowTypes, ...respelt(stand.value.allowTypes)];
    // A spelling that the planner allows by name is not denied through another.
    const denied = [
      ...stand.value.denyTypes,
      ...respelt(stand.value.denyTypes).filter((type) => !stand.value.allowTypes.includes(type)),
    ];
    const { maxWingspan } = stand;
    for (const { type, wingspan, size } of maxWingspan ? known : []) {
      const fits = wingspan <= (maxWingspan ?? 0);
      if (fits && size > maxSize && !denySizes.includes(size)) allowed.push(type);
      if (!fits && size <= maxSize && !allowed.includes(type)) denied.push(type);
    }
    return {
      ...stand,
      value: { ...stand.value, allowTypes: [...new Set(allowed)], denyTypes: [...new Set(denied)] },
    };
  });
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
