import { minutes, type Minutes, type Period, type Stay } from '@standplan/domain';
import { MINUTES_PER_DAY, type TimeZone } from '@standplan/tables';

/** So that a rule still holds for a stay that is moved in time after the files are read. */
const SPARE_DAYS = 2;

/** A time that the clocks skip counts as the one an hour later; one that they repeat, as the first. */
const instantOf = (wallClock: number, zone: TimeZone): Minutes =>
  zone.instantsAt(wallClock).at(0) ?? zone.instantsAt(wallClock + 60).at(0) ?? minutes(wallClock);

/** The local days on which any of the stays is on the ground, and some around them. */
export function daysOf(stays: readonly Stay[], zone: TimeZone): number[] {
  const days = new Set<number>();
  const dayOf = (time: Minutes) => Math.floor(zone.wallClock(time) / MINUTES_PER_DAY);
  for (const { onBlock, offBlock } of stays.filter((stay) => stay.onBlock < stay.offBlock)) {
    // A stay meets every time of day in its first days, however long it is.
    for (const day of [dayOf(onBlock), dayOf(offBlock)])
      for (let step = -SPARE_DAYS; step <= SPARE_DAYS; step++) days.add(day + step);
  }
  return [...days].sort((a, b) => a - b);
}

/** From one time of day to another, in minutes after midnight, on each day. It may run over midnight. */
export const dailyPeriods = (
  days: readonly number[],
  from: number,
  until: number,
  zone: TimeZone,
): Period[] =>
  days
    .map((day) => ({
      from: instantOf(day * MINUTES_PER_DAY + from, zone),
      until: instantOf((day + (until > from ? 0 : 1)) * MINUTES_PER_DAY + until, zone),
    }))
    .filter((period) => period.from < period.until);
