import { byOnBlock, minutes, type Minutes, type Period, type Stay } from '@standplan/domain';
import { MINUTES_PER_DAY, type TimeZone } from '@standplan/tables';

/** What a blank time stands for: before, and after, any time that a schedule can have. */
export const ALWAYS: Period = { from: minutes(0), until: minutes(Date.UTC(3000, 0, 2) / 60_000) };

/** So that a rule still holds for a stay that is moved in time after the files are read. */
const SPARE_DAYS = 2;

/** A time that the clocks skip counts as the one an hour later; one that they repeat, as the first. */
const instantOf = (wallClock: number, zone: TimeZone): Minutes =>
  zone.instantsAt(wallClock).at(0) ?? zone.instantsAt(wallClock + 60).at(0) ?? minutes(wallClock);

export const startOfDay = (day: number, zone: TimeZone) => instantOf(day * MINUTES_PER_DAY, zone);

/** The local days on which any of the stays is on the ground, and some around them. */
export function daysOf(stays: readonly Stay[], zone: TimeZone): number[] {
  const days: number[] = [];
  const timed = stays.filter((stay) => stay.onBlock < stay.offBlock);
  for (const { onBlock, offBlock } of timed.sort(byOnBlock)) {
    const first = Math.max(zone.dayOf(onBlock) - SPARE_DAYS, (days.at(-1) ?? -Infinity) + 1);
    const last = zone.dayOf(offBlock) + SPARE_DAYS;
    for (let day = first; day <= last; day++) days.push(day);
  }
  return days;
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
