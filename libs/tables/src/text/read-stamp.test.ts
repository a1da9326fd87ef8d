import { seeded } from '@standplan/testing';
import fc from 'fast-check';
import { DateTime } from 'luxon';
import { expect, it } from 'vitest';
import { inferConventions } from './infer-conventions';
import { parseTime } from './parse-time';
import { readStamp } from './read-stamp';
import { TimeZone } from './time-zone';

const UTC = new TimeZone('UTC');
const anyMinute = fc.noBias(fc.integer({ min: 1e7, max: 5e7 }));

it.each([
  ["yyyy-MM-dd'T'HH:mm:ss.SSS"],
  ['yyyy/M/d H:m'],
  ['yyyy/MM/dd hh:mm:ss a'],
  ['yyyyMMddHHmm'],
  ["yyyyMMdd'T'HHmmss"],
  ['yyyy年M月d日 H:mm'],
  ['ddMMMyy HHmm'],
  ['d-MMM-yyyy h:mma'],
  ['ccc, d MMMM yyyy HH:mm'],
  ['cccc, MMMM d, yyyy h:mm a'],
  ['HH:mm dd MMM yyyy'],
  ['d. MMMM yyyy HH.mm', undefined, 'de'],
  ["d MMM yyyy HH'h'mm", undefined, 'fr'],
  ['dd/MM/yyyy HH:mm', 'day-first'],
  ['d.M.yy H:mm', 'day-first'],
  ['M/d/yy h:mm a', 'month-first'],
  ['yy-MM-dd HHmm', 'year-first'],
])('reads any time written as %s', (format, dateOrder, locale = 'en') => {
  const property = fc.property(anyMinute, (minute) => {
    const text = DateTime.fromMillis(minute * 60_000, { zone: 'utc', locale }).toFormat(format);
    expect(readStamp(text, { dateOrder }), text).toEqual({
      day: Math.floor(minute / 1440),
      clock: minute % 1440,
    });
  });
  fc.assert(property, seeded(60));
});

it('reads serial numbers, epochs and offsets', () => {
  const property = fc.property(
    fc.integer({ min: 2e7, max: 3.3e7 }),
    fc.integer({ min: -48, max: 56 }),
    (minute, quarters) => {
      const local = DateTime.fromMillis(minute * 60_000).toUTC(quarters * 15);
      const texts = [
        (minute / 1440 + 25_569).toFixed(6),
        minute * 60,
        minute * 60_000,
        local.toISO(),
        local.toRFC2822(),
      ];
      for (const text of texts) expect(parseTime(String(text), UTC), String(text)).toBe(minute);
    },
  );
  fc.assert(property, seeded(100));
});

it.each([
  [' 8:5', 485],
  ['615', 375],
  ['5', 5],
  ['12 AM', 0],
  ['12:30 p.m.', 750],
  ['0.25', 360],
  ['24:00', 1440],
  ['0110+1', 1510],
  ['25:10', 1510],
])('reads %s as a time of day', (text, clock) => {
  expect(readStamp(text)).toEqual({ clock });
});

it.each([
  ['03/04/2026 06:15', /ambiguous/],
  ['25/09/01 06:15', /ambiguous/],
  ['2026-08-30', /no time of day/],
  ['06:15', /no date/],
  ['2026-08-30T06:1', /not a date/],
  ['01 Sep 06:15', /not a date/],
  ['2026-08-30 06:15 EST', /not a date/],
  ['2026-08-30 13:15 PM', /not on the calendar or the clock/],
  ['31APR26 0615', /not on the calendar/],
])('does not guess at %s', (text, problem) => {
  expect(parseTime(text, UTC).problem).toMatch(problem);
});

it.each([
  [['03/04/2026', '25/04/2026'], 'day-first'],
  [['03/04/2026', '04/25/2026'], 'month-first'],
  [['03/04/2026', '04/04/2026'], undefined],
  [['03.04.2026'], 'day-first'],
  [['26/08/30', '26/08/31'], undefined],
  [['30/08/26', '31/08/26'], 'day-first'],
])('takes the order of %j to be %s', (cells, order) => {
  expect(inferConventions(cells).dateOrder).toBe(order);
});

it('gives a time or a reason for any text', () => {
  const pieces = fc.constantFrom(...'0 1 12 31 59 2026 - / . : T Z + SEP PM ,'.split(' '), ' ');
  const property = fc.property(fc.array(pieces, { maxLength: 14 }), (parts) => {
    const time = parseTime(parts.join(''), UTC);
    expect(Number.isInteger(time) || time.cure.length > 0).toBe(true);
  });
  fc.assert(property, seeded(1000));
});
