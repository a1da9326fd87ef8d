import { minutes, type Minutes } from '@standplan/domain';
import { isUnreadable, readStamp, type Stamp, type Unreadable } from './read-stamp';
import { MINUTES_PER_DAY, MS_PER_DAY, type TimeZone } from './time-zone';

export type { Unreadable };

/** A stamp with no offset is a time on the clocks of `zone`. */
export function instantOf({ day, clock, offset }: Stamp, zone: TimeZone): Minutes | Unreadable {
  if (day === undefined || clock === undefined)
    return {
      problem: day === undefined ? 'has no date' : 'has no time of day',
      cure: 'Write it like 2026-08-30T06:15',
    };
  const wallClock = day * MINUTES_PER_DAY + clock;
  if (offset !== undefined) return minutes(wallClock - offset);
  const instants = zone.instantsAt(wallClock);
  if (instants.length === 1) return instants[0];
  return instants.length === 0
    ? {
        problem: `is skipped by the clock change in ${zone.name}`,
        cure: 'Correct the time, or add its offset from UTC',
      }
    : {
        problem: `occurs twice, because the clocks go back in ${zone.name}`,
        cure: `Add the offset: ${instants.map((instant) => zone.format(instant)).join(' or ')}`,
      };
}

/** Reads a date and time to the minute; seconds are dropped. */
export function parseTime(text: string, zone: TimeZone): Minutes | Unreadable {
  const stamp = readStamp(text);
  return isUnreadable(stamp) ? stamp : instantOf(stamp, zone);
}

/** Days since 1970, of a date alone. */
export function parseDay(text: string): number | undefined {
  const stamp = readStamp(text);
  return isUnreadable(stamp) || stamp.clock !== undefined ? undefined : stamp.day;
}

export const formatDay = (day: number) => new Date(day * MS_PER_DAY).toISOString().slice(0, 10);
