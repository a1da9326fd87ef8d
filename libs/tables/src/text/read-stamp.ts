import { monthNamed, plainCapitals } from './calendar-names';
import { MINUTES_PER_DAY, MS_PER_DAY } from './time-zone';

export const DATE_ORDERS = ['day-first', 'month-first', 'year-first'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** What one cell cannot tell, but its table or the user can. */
export interface Conventions {
  readonly dateOrder?: DateOrder;
  /** Whether 0.25 is 00:25 and not a quarter of a day, and so 10 is 10:00 and not 00:10. */
  readonly dottedClocks?: boolean;
}

/** A date, a time of day, or both. */
export interface Stamp {
  /** Days since 1970. */
  readonly day?: number;
  /** Minutes since midnight, which may run into the next day. */
  readonly clock?: number;
  /** Minutes ahead of UTC. */
  readonly offset?: number;
}

/** Why a text is not a value, to follow the quoted text. */
export interface Unreadable {
  readonly problem: string;
  readonly cure: string;
}

export const isUnreadable = (value: Stamp | Unreadable | number): value is Unreadable =>
  typeof value === 'object' && 'problem' in value;

const cure = 'Write it like 2026-08-30T06:15';
const NOT_A_TIME: Unreadable = { problem: 'is not a date and time', cure };
const IMPOSSIBLE: Unreadable = {
  problem: 'is not on the calendar or the clock',
  cure: 'Correct the date or the time',
};
export const UNKNOWN_ORDER: Unreadable = {
  problem: 'is ambiguous: the day or the month could come first',
  cure,
};

const MAX_LENGTH = 64;
/** The serial number that spreadsheets give 1 January 1970. */
const SERIAL_1970 = 25_569;

/** By far the commonest, and so worth a short cut. */
const OWN_FORM = /^(\d{4})-(\d\d)-(\d\d)T([01]\d|2[0-3]):([0-5]\d)$/;
const WEEKDAY = /^(?:MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*\.?,? /;
/** Day, month and year in an order that the text alone may not tell. */
export const NUMERIC_DATE = /(?<![\d:./-])(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)(?![\d:])/;
const PLAIN_DATES = [
  /(?<!\d)(?<year>\d{4})[-/.] ?(?<month>\d\d?|[A-Z]{3,10})[-/.] ?(?<day>\d\d?)(?!\d)/,
  /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)(?=$|[T _]|\d{4}(?:\d\d)?Z?$)/,
  /(?<![\d:])(?<day>\d\d?)(?:ST|ND|RD|TH|\.)?[-/ ]?(?<month>[A-Z]{3,10})\.?,?[-/ ]?(?<year>\d{4}|\d\d)(?![\d:])/,
  /(?<![A-Z])(?<month>[A-Z]{3,10})\.?[-/ ]?(?<day>\d\d?)(?:ST|ND|RD|TH)?(?:, ?|[-/ ])(?<year>\d{4}|\d\d)(?![\d:])/,
];
const CLOCK = new RegExp(
  '^(?<hour>\\d\\d?)' +
    // One digit is a minute in 8:5, but 08:5 has been cut short.
    '(?:(?:[:H.]?(?<minute>\\d\\d)|(?<!0\\d):(?<digit>\\d))(?:[:.][0-5]?\\d(?:[.,]\\d+)?|(?<=\\d{4})[0-5]\\d)?)?' +
    ' ?(?:(?<half>[AP])\\.?(?: ?M\\.?)?)? ?(?:LT?|LOCAL|H|HRS|UHR)?' +
    ' ?(?<utc>Z|UTC|GMT)? ?(?:\\(?(?<sign>[+-])(?<by>\\d\\d?)(?::?(?<byMinutes>[0-5]\\d))?\\)?)?$',
);

function dayOf(year: string, month: string, day: string): number | Unreadable {
  const y = year.length > 2 ? Number(year) : Number(year) + (Number(year) < 70 ? 2000 : 1900);
  const m = /^\d/.test(month) ? Number(month) : monthNamed(month);
  if (m === undefined) return NOT_A_TIME;
  const date = new Date(Date.UTC(y, m - 1, Number(day)));
  const real = y >= 1970 && y <= 2999 && date.getUTCMonth() === m - 1;
  return real ? date.getTime() / MS_PER_DAY : IMPOSSIBLE;
}

function numericDay([, a, , b, c]: RegExpExecArray, order?: DateOrder): number | Unreadable {
  if (order === 'year-first' && c.length === 2) return dayOf(a, b, c);
  const [dayFirst, monthFirst] = [dayOf(c, b, a), dayOf(c, a, b)];
  if (order === 'day-first' || order === 'month-first') {
    const [meant, other] = order === 'day-first' ? [dayFirst, monthFirst] : [monthFirst, dayFirst];
    return isUnreadable(meant) && !isUnreadable(other)
      ? { problem: `is not a ${order} date`, cure: 'Write all dates in one order' }
      : meant;
  }
  if (isUnreadable(dayFirst) && isUnreadable(monthFirst)) return dayFirst;
  // With a short year, even 25/09/01 has two readings.
  if (c.length === 2) return UNKNOWN_ORDER;
  if (isUnreadable(dayFirst)) return monthFirst;
  return isUnreadable(monthFirst) || monthFirst === dayFirst ? dayFirst : UNKNOWN_ORDER;
}

function findDate(text: string, order?: DateOrder) {
  for (const pattern of PLAIN_DATES) {
    const match = pattern.exec(text);
    if (!match?.groups) continue;
    const { year, month, day } = match.groups;
    const found = dayOf(year, month, day);
    if (found !== NOT_A_TIME) return { written: match[0], day: found };
  }
  const match = NUMERIC_DATE.exec(text);
  return match ? { written: match[0], day: numericDay(match, order) } : undefined;
}

function readClock(text: string, dated: boolean): Stamp | Unreadable {
  const parts: Partial<Record<string, string>> | undefined = CLOCK.exec(text)?.groups;
  if (!parts) return NOT_A_TIME;
  const { half, utc, sign, by = '0' } = parts;
  const [hour, minute] = [Number(parts.hour), Number(parts.minute ?? parts.digit ?? 0)];
  if (!(parts.minute ?? parts.digit ?? half)) return NOT_A_TIME;
  const clock = (half ? (hour % 12) + (half === 'P' ? 12 : 0) : hour) * 60 + minute;
  // Timetables write 25:10 for ten past one on the next day.
  const latest = dated ? MINUTES_PER_DAY : 2 * MINUTES_PER_DAY - 1;
  if (minute > 59 || clock > latest || (half && hour > 12) || Number(by) > 14) return IMPOSSIBLE;
  if (!sign) return { clock, offset: utc ? 0 : undefined };
  const signed = (amount: number) => (sign === '-' ? -amount : amount);
  const daysLater = by.length === 1 && !parts.byMinutes && (!utc || utc === 'Z');
  if (!daysLater) return { clock, offset: signed(Number(by) * 60 + Number(parts.byMinutes ?? 0)) };
  if (dated) return NOT_A_TIME;
  return { clock: clock + signed(Number(by)) * MINUTES_PER_DAY, offset: utc ? 0 : undefined };
}

/** To the nearest second first, since a serial number seldom holds a minute exactly. */
export function stampOfDays(days: number): Required<Omit<Stamp, 'offset'>> {
  const minutes = Math.floor(Math.round(days * MINUTES_PER_DAY * 60) / 60);
  const day = Math.floor(minutes / MINUTES_PER_DAY);
  return { day, clock: minutes - day * MINUTES_PER_DAY };
}

function readNumber(text: string, { dottedClocks }: Conventions): Stamp | undefined {
  const value = Number(text.replace(',', '.'));
  if (/^[3-7]\d{4}([.,]\d+)?$/.test(text)) return stampOfDays(value - SERIAL_1970);
  if (/^\d{10}(\.\d+)?$|^\d{13}$/.test(text) && value < (text.length === 13 ? 2e12 : 2e9))
    return { ...stampOfDays((value > 1e11 ? value : value * 1000) / MS_PER_DAY), offset: 0 };
  if (/^0[.,]\d+$/.test(text) && !dottedClocks) {
    const { day, clock } = stampOfDays(value);
    return { clock: day * MINUTES_PER_DAY + clock };
  }
  if (!/^[0-5]?\d(\.0)?$/.test(text)) return undefined;
  // 10.00 or 0005, as a spreadsheet leaves them.
  return { clock: dottedClocks && value <= 24 ? value * 60 : value };
}

/** Reads a date, a time of day or both, to the minute; seconds are dropped. */
export function readStamp(cell: string, conventions: Conventions = {}): Stamp | Unreadable {
  if (cell.length > MAX_LENGTH) return NOT_A_TIME;
  const iso = OWN_FORM.exec(cell);
  if (iso) {
    const day = dayOf(iso[1], iso[2], iso[3]);
    return isUnreadable(day) ? day : { day, clock: Number(iso[4]) * 60 + Number(iso[5]) };
  }
  const text = plainCapitals(cell)
    .replace(/[年月]/g, '-')
    .replace(/[日\s]+/g, ' ')
    .replace(/\u2212/g, '-')
    .trim()
    .replace(WEEKDAY, '');
  const number = readNumber(text, conventions);
  if (number) return number;
  const date = findDate(text, conventions.dateOrder);
  if (!date) return readClock(text.replace(/^(\d{3,4})\.0$/, '$1'), false);
  if (isUnreadable(date.day)) return date.day;
  const rest = text.replace(date.written, '').replace(/^(?:[T ,_]|- |AT )+|[ ,]+$/g, '');
  if (!rest) return { day: date.day };
  const clock = readClock(rest, true);
  return isUnreadable(clock) ? clock : { ...clock, day: date.day };
}

/** For telling what a cell holds, before the order of its table's dates is known. */
export function stampInAnyOrder(cell: string): Stamp | undefined {
  for (const dateOrder of ['day-first', 'month-first'] as const) {
    const stamp = readStamp(cell, { dateOrder });
    if (!isUnreadable(stamp)) return stamp;
  }
  return undefined;
}
