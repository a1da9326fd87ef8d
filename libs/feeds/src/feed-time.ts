import type { Minutes } from '@standplan/domain';
import { parseTime, type TimeZone } from '@standplan/tables';

/** A message is at fault, in these words. */
export class BadMessage extends Error {}

/** A flight number comes again the next day, so a time that is further off than this is another flight's. */
const SAME_FLIGHT_MINUTES = 12 * 60;

export const around = (near: number) => ({
  near,
  from: near - SAME_FLIGHT_MINUTES,
  until: near + SAME_FLIGHT_MINUTES,
});

/** ISO 8601 alone, since one message cannot show which of 03/04 is the month. */
const ISO = /^(\d{4}-\d\d-\d\d[T ]\d\d:\d\d)(:[0-6]\d(?:\.\d+)?)? ?(Z|[+-]\d\d(?::?\d\d)?)?$/i;

/** In milliseconds. `zone` is that of a time with no offset. */
export function stampIn(field: string, value: unknown, zone: TimeZone): number {
  const match = typeof value === 'string' ? ISO.exec(value.trim()) : null;
  const shown = `${field} ${JSON.stringify(value).slice(0, 40)}`;
  if (!match) throw new BadMessage(`${shown} is not a time like 2026-08-30T06:15:00Z`);
  const time = parseTime(match[1] + (match.at(3) ?? ''), zone);
  if (typeof time !== 'number') throw new BadMessage(`${shown} ${time.problem}`);
  return 60_000 * time + Math.round(1000 * Number(match.at(2)?.slice(1) ?? 0));
}

export const timeIn = (field: string, value: unknown, zone: TimeZone) =>
  Math.floor(stampIn(field, value, zone) / 60_000) as Minutes;
