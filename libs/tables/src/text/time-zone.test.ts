import { seeded } from '@standplan/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseTime } from './parse-time';
import { TimeZone } from './time-zone';

it('measures a stay across a clock change in real minutes', () => {
  const zone = new TimeZone('Europe/London');
  expect(parseTime('2026-03-29T03:00', zone) - parseTime('2026-03-29T00:00', zone)).toBe(120);
  expect(parseTime('2026-10-25T03:00', zone) - parseTime('2026-10-25T00:00', zone)).toBe(240);
});

it.each([
  ['Europe/London', '2026-10-24'],
  ['America/Los_Angeles', '2026-03-07'],
  ['Australia/Lord_Howe', '2026-04-04'],
  ['Asia/Kathmandu', '2026-01-01'],
])('reads back what it writes in %s, around %s', (name, date) => {
  const zone = new TimeZone(name);
  const property = fc.property(fc.noBias(fc.integer({ min: 0, max: 2880 })), (offset) => {
    const instant = Date.parse(date) / 60_000 + offset;
    expect(parseTime(zone.format(instant), zone)).toBe(instant);
  });
  fc.assert(property, seeded(300));
});
