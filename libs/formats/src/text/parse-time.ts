import { minutes, type Minutes } from '@standplan/domain';
import { DateTime } from 'luxon';
import type { TimeZone } from './time-zone';

/** Why a text is not a value, to follow the quoted text. */
export interface Unreadable {
  readonly problem: string;
  readonly cure: string;
}

const YEAR_FIRST =
  /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:T|\s+)(\d\d?):(\d\d)(?::[0-5]\d(?:[.,]\d+)?)?\s*(Z|UTC|[+-](?:0\d|1[0-4])(?::?[0-5]\d)?)?$/i;

function offsetMinutes(text: string): number {
  const digits = text.replace(/\D/g, '').padEnd(4, '0');
  return (
    (text.startsWith('-') ? -1 : 1) * (Number(digits.slice(0, 2)) * 60 + Number(digits.slice(2)))
  );
}

/** Reads a date and time to the minute; seconds are dropped. */
export function parseTime(text: string, zone: TimeZone): Minutes | Unreadable {
  const match = YEAR_FIRST.exec(text);
  if (!match)
    return {
      problem: 'is not a date and time with the year first',
      cure: 'Write it like 2026-08-30T06:15',
    };
  const [year, month, day, hour, minute] = match.slice(1, 6).map(Number);
  const time = DateTime.utc(year, month, day, hour, minute);
  if (!time.isValid || year < 1970 || year > 2999) {
    return { problem: 'is not on the calendar or the clock', cure: 'Correct the date or the time' };
  }
  const wallClock = time.toMillis() / 60_000;
  const offset = match.at(6);
  if (offset) return minutes(wallClock - offsetMinutes(offset));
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
