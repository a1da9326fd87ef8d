import { describeFault } from '@standplan/domain';
import { FaultLog } from '@standplan/tables';
import { folderWith, lines, seeded } from '@standplan/testing';
import fc from 'fast-check';
import { DateTime } from 'luxon';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { draftSchedule } from './draft-schedule';

/** A record of 200 bytes, from texts by their first byte. */
const record = (fields) =>
  Object.entries(fields)
    .reduce((line, [at, text]) => line.padEnd(at - 1).slice(0, at - 1) + text, '')
    .padEnd(200);

function leg(number, route, more = {}) {
  const [from, leaves, to, lands] = route.split(' ');
  const offset = (airport) => (airport === 'HUB' ? '+0200' : '-0500');
  return record({
    1: '3 ZZ',
    6: `${String(number).padStart(4)}0101J`,
    15: '03AUG2603AUG26',
    29: '1234567',
    37: from + leaves + leaves + offset(from),
    55: to + lands + lands + offset(to),
    73: '320',
    ...more,
  });
}
const ssim = (mode, ...records) =>
  lines(
    record({ 1: '1AIRLINE STANDARD SCHEDULE DATA SET' }),
    '0'.repeat(200),
    record({ 1: `2${mode}ZZ` }),
    ...records,
  );

async function read(text, options = { airport: 'HUB' }) {
  const log = new FaultLog();
  const draft = await draftSchedule(join(folderWith({ text }), 'text'), options, log);
  const short = (time) => draft.timeZone.format(time).slice(8);
  return {
    ...draft,
    faults: log.faults.map(describeFault).join('\n'),
    brief: draft?.stays.map(
      ({ id, onBlock, offBlock }) => `${id.split('-')[0]} ${short(onBlock)} ${short(offBlock)}`,
    ),
  };
}

it('reads local times and UTC alike, with or without line ends', async () => {
  const period = { 15: '04AUG2604AUG26' };
  const local = ssim('L', leg(1, 'AAA 1800 HUB 0800'), leg(2, 'HUB 1000 BBB 1100', period));
  const utc = ssim('U', leg(1, 'AAA 2300 HUB 0600'), leg(2, 'HUB 0800 BBB 1600', period));
  const { stays, brief, timeZone } = await read(local);
  expect([brief, timeZone.name]).toEqual([['ZZ1 04T08:00 04T10:00'], 'Etc/GMT-2']);
  expect(stays).toMatchObject([{ airline: 'ZZ', size: 4, origin: 'AAA', destination: 'BBB' }]);
  expect((await read(utc)).stays).toEqual(stays);
  expect((await read(local.replaceAll('\n', ''))).stays).toEqual(stays);
});

it('follows the onward flight and its layover', async () => {
  const daily = { 15: '03AUG2604AUG26' };
  const legs = [
    leg(1, 'AAA 0000 HUB 0800', { 138: 'ZZ    41' }),
    leg(3, 'AAA 0030 HUB 0830', { 138: 'ZZ    2' }),
    leg(2, 'HUB 1000 AAA 1100'),
    leg(4, 'HUB 1100 AAA 1200', daily),
  ];
  expect((await read(ssim('L', ...legs))).brief).toEqual([
    'ZZ1 03T08:00 04T11:00',
    'ZZ3 03T08:30 03T10:00',
  ]);
});

it.each(['03AUG2603AUG26', '04AUG2604AUG26'])(
  'joins the legs of a flight over midnight, dated %s',
  async (period) => {
    const text = ssim(
      'L',
      leg(1, 'AAA 1400 HUB 2330'),
      leg(1, 'HUB 0030 BBB 0200', { 12: '02J', 15: period }),
    );
    expect((await read(text)).brief).toEqual(['ZZ1 03T23:30 04T00:30']);
  },
);

it('leaves out and lists duplicates, code-shares and buses', async () => {
  const shared = [leg(1, 'AAA 0000 HUB 0800', { 3: 'YY' }), record({ 1: '4 YY', 31: '050' })];
  const operated = leg(7, 'AAA 0000 HUB 0800');
  const { brief, files } = await read(
    ssim(
      'L',
      ...shared,
      operated,
      operated,
      leg(9, 'HUB 0900 AAA 1000', { 73: 'BUS' }),
      leg(8, 'HUB 1000 AAA 1100'),
    ),
  );
  expect(brief).toEqual(['ZZ7 03T08:00 03T10:00']);
  expect(files['left-over.csv']).toMatch(/4,code-share,6.*7,duplicate,6.*8,not an aircraft/s);
});

it('expands any period to its days', async () => {
  const weekdays = fc.subarray([1, 2, 3, 4, 5, 6, 7], { minLength: 1 });
  const property = fc.asyncProperty(
    fc.nat(800),
    fc.integer({ min: 6, max: 60 }),
    weekdays,
    fc.boolean(),
    async (start, length, days, fortnightly) => {
      const dates = Array.from({ length: length + 1 }, (_, day) =>
        DateTime.utc(2026, 1, 1, { locale: 'en' }).plus({ days: start + day }),
      );
      const period = {
        15: [dates[0], dates[length]]
          .map((date) => date.toFormat('ddMMMyy').toUpperCase())
          .join(''),
        29:
          [1, 2, 3, 4, 5, 6, 7].map((day) => (days.includes(day) ? day : ' ')).join('') +
          (fortnightly ? '2' : ' '),
      };
      const { stays } = await read(
        ssim('L', leg(1, 'AAA 0000 HUB 0800', period), leg(2, 'HUB 1000 AAA 1100', period)),
      );
      const flown = dates.filter(
        (date, day) => days.includes(date.weekday) && !(fortnightly && day % 14 >= 7),
      );
      expect(stays.map(({ id }) => id)).toEqual(flown.map((date) => `ZZ1-${date.toISODate()}`));
    },
  );
  await fc.assert(property, seeded(15));
});

it('gives stays or a fault, wherever a record is damaged', async () => {
  const text = ssim('L', leg(1, 'AAA 0000 HUB 0800'), leg(2, 'HUB 1000 AAA 1100'));
  const property = fc.asyncProperty(
    fc.noBias(fc.nat(80)),
    fc.constantFrom(...'09X +\n'),
    async (byte, character) => {
      const { stays, faults } = await read(
        text.slice(0, 603 + byte) + character + text.slice(604 + byte),
      );
      expect(faults !== '' || stays.every(({ onBlock, offBlock }) => onBlock < offBlock)).toBe(
        true,
      );
    },
  );
  await fc.assert(property, seeded(50));
});

it.each([
  [
    [leg(1, 'AAA 0000 HUB 0800'), leg(2, 'HUB 1000 BBB 1100'), leg(3, 'CCC 1000 DDD 1100')],
    {},
    /5 airports.*--airport HUB.*HUB \(2\), AAA \(1\)/,
  ],
  [[leg(1, 'AAA 0000 HUB 0860')], undefined, /row 4: arrival time "0860".*bytes 58 to 61/],
  [
    [leg(1, 'AAA 0000 HUB 0800', { 22: '00XXX00' })],
    undefined,
    /row 4: the period has no end.*--last-day/,
  ],
  [
    Array(15).fill(leg(1, 'AAA 0000 HUB 0800', { 15: '01JAN7031DEC69' })),
    undefined,
    /500,000 dated flights/,
  ],
])('says what is wrong (%#)', async (legs, options, fault) => {
  expect((await read(ssim('L', ...legs), options)).faults).toMatch(fault);
});
