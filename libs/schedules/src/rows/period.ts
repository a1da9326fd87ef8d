import { plainCapitals, refuseOver, TABLE_LIMITS, weekdayNamed } from '@standplan/tables';
import type { Reading } from '../reading';

/** When a row of a timetable operates. Days count from 1970, and Monday is weekday 1. */
export interface Period {
  readonly from: number;
  readonly to: number;
  readonly weekdays: ReadonlySet<number>;
  /** 2 for every other week. */
  readonly everyWeeks?: number;
}

/** Flights this near the days asked for may be the other half of a stay. */
const MARGIN_DAYS = 8;
const ALL_WEEK = [1, 2, 3, 4, 5, 6, 7];

/** Reads 1.3.5.., 1030500, 1010100, M.W.F.., Mon Wed Fri, Mon-Fri and daily. */
export function weekdaysIn(cell: string): Set<number> | undefined {
  const text = plainCapitals(cell);
  if (/^(DAILY|DLY|D)$/.test(text)) return new Set(ALL_WEEK);
  // A spreadsheet drops the leading zeros.
  if (/^[01]{2,7}$/.test(text))
    return new Set(ALL_WEEK.filter((day) => text.padStart(7, '0')[day - 1] === '1'));
  if (/^[M._-][T._-][W._-][T._-][F._-][S._-]{2}$/.test(text))
    return new Set(ALL_WEEK.filter((day) => /\w/.test(text[day - 1].replace('_', ''))));
  const range = /^(\p{L}+)\s*\p{Pd}\s*(\p{L}+)$/u.exec(text)?.slice(1).map(weekdayNamed);
  if (range?.[0] && range[1]) {
    const [first, last] = range;
    return new Set(ALL_WEEK.filter((day) => (day - first + 7) % 7 <= (last - first + 7) % 7));
  }
  const days = (text.match(/\p{L}+|[1-9]/gu) ?? []).map(
    (word) => Number(word) || (weekdayNamed(word) ?? 0),
  );
  return days.length > 0 && days.every((day) => ALL_WEEK.includes(day)) ? new Set(days) : undefined;
}

/** Expands the periods of one file, and refuses it as soon as they come to too much. */
export class PeriodExpander {
  private looked = 0;
  private found = 0;

  constructor(private readonly reading: Reading) {}

  /** Only the days near those that are asked for. */
  daysOf({ from, to, weekdays, everyWeeks = 1 }: Period): number[] {
    const first = Math.max(from, this.reading.firstDay - MARGIN_DAYS);
    const last = Math.min(to, this.reading.lastDay + MARGIN_DAYS);
    const cure = `Plan fewer days, as with ${this.reading.howToSet('lastDay', '2026-08-30')}`;
    const limit = TABLE_LIMITS.rows;
    refuseOver(limit, (this.looked += Math.max(0, last - first)) / 14, 'dated flights', cure);
    const days: number[] = [];
    for (let day = first; day <= last; day++) {
      // Day 0 was a Thursday.
      if (weekdays.has(((day + 3) % 7) + 1) && Math.floor((day - from) / 7) % everyWeeks === 0)
        days.push(day);
    }
    refuseOver(limit, (this.found += days.length), 'dated flights', cure);
    return days;
  }
}
