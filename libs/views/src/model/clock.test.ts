import { expect, test } from 'vitest';
import { Clock, DAY, HOUR, stepFor } from './clock';

const utc = (text) => Date.parse(`${text}Z`) / 60_000;
const london = new Clock({
  name: 'Europe/London',
  offsets: [
    [utc('2026-03-01T00:00'), 0],
    [utc('2026-03-29T01:00'), 60],
    [utc('2026-10-25T01:00'), 0],
  ],
});
const hours = (from, until) =>
  london.ticks(utc(from), utc(until), HOUR).map((at) => london.time(at));

test('the hours follow the clocks as they change', () => {
  expect(hours('2026-03-29T00:00', '2026-03-29T02:00')).toEqual(['00:00', '02:00', '03:00']);
  expect(hours('2026-10-25T00:00', '2026-10-25T02:00')).toEqual(['01:00', '01:00', '02:00']);
});

test('a time in the hour that is repeated says which is meant', () => {
  expect(london.period(utc('2026-10-25T00:50'), utc('2026-10-25T01:45'))).toBe(
    '01:50 (1st)–01:45 (2nd)',
  );
  expect(london.dayAndTime(utc('2026-10-25T02:00'))).toBe('Sun 25 Oct 02:00');
});

test('a day begins at local midnight, also where that is not on the hour', () => {
  const kathmandu = new Clock({ name: 'Asia/Kathmandu', offsets: [[0, 345]] });
  const [midnight] = kathmandu.ticks(utc('2026-01-15T00:00'), utc('2026-01-16T00:00'), DAY);
  expect([midnight, kathmandu.dayAndTime(midnight)]).toEqual([
    utc('2026-01-15T18:15'),
    'Fri 16 Jan 00:00',
  ]);
});

test.each([
  ['2026-07-01T12:00', utc('2026-07-01T11:00')],
  ['2026-10-25T01:30', utc('2026-10-25T00:30')],
  ['2026-03-29T01:30', undefined],
  ['', undefined],
])('"%s" is read as %s', (text, instant) => {
  expect(london.parse(text)).toBe(instant);
});

test('ticks keep their room at any zoom', () => {
  expect([8, 1, 0.1, 0.001].map((scale) => stepFor(scale, 38))).toEqual([
    5,
    HOUR,
    12 * HOUR,
    27 * DAY,
  ]);
});
