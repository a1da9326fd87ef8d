import { weekdaysIn } from '@standplan/schedules';
import { folderWith, lines, seeded } from '@standplan/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { filesWith, loadFolder, SIZED } from './test-schedules';

const load = (...given) => loadFolder(folderWith(filesWith(...given)));

describe('times', () => {
  const AMBIGUOUS = lines(
    'size,STA,STD',
    '4,03/04/2026 08:00,03/04/2026 09:00',
    '4,03/04/2026 10:00,03/04/2026 11:00',
  );

  it('need the order of an ambiguous date, which is asked for once', async () => {
    await expect(load(AMBIGUOUS)).rejects.toThrow(
      /^[^\n]*row 2: .* is ambiguous.*"dateOrder": "day-first"[^\n]*$/,
    );
    expect((await load(AMBIGUOUS, { dateOrder: 'month-first' })).times[0]).toBe(
      '03-04T08:00 03-04T09:00',
    );
  });

  it('need a date', async () => {
    await expect(load(lines('size,STA,STD', '4,08:00,09:00'))).rejects.toThrow(
      /no date.*"firstDay"/,
    );
  });

  it('run in real minutes across a clock change', async () => {
    const { stays } = await load(
      lines('size,date,STA,STD', '4,28MAR26,2300,0600', '4,24OCT26,2300,0600'),
    );
    expect(stays.map(({ onBlock, offBlock }) => (offBlock - onBlock) / 60)).toEqual([6, 8]);
  });

  it('are the scheduled ones unless asked otherwise, and a delay keeps the id', async () => {
    const flights = lines(
      'size,Arr Flight,STA,ATA,STD,ATD',
      '4,ZZ1,2026-08-30 23:50,00:20,2026-08-31 06:00,',
    );
    const [scheduled, actual] = [
      await load(flights),
      await load(flights, { import: { times: 'actual' } }),
    ];
    expect([scheduled.times, actual.times]).toEqual([
      ['08-30T23:50 08-31T06:00'],
      ['08-31T00:20 08-31T06:00'],
    ]);
    expect([scheduled.ids, actual.ids]).toEqual([['ZZ1-2026-08-30'], ['ZZ1-2026-08-30']]);
    expect(scheduled.told).toContain('the scheduled ones are used');
  });

  it("repeat over a coordinator's periods, within the days asked for", async () => {
    const flights = lines(
      'Arr Flt,Dep Flt,From,To,Days,A/C,Origin,STA,STD,Overnight',
      'ZZ1,ZZ2,03AUG26,30AUG26,1000500,320,AAA,2200,2300,1',
    );
    const { ids, times } = await load(flights, {
      import: { firstDay: '2026-08-08', lastDay: '2026-08-10' },
    });
    expect(ids).toEqual(['ZZ1-2026-08-07', 'ZZ1-2026-08-10']);
    expect(times).toEqual(['08-07T22:00 08-08T23:00', '08-10T22:00 08-11T23:00']);
    await expect(load(flights, { import: { firstDay: '2026-09-01' } })).rejects.toThrow(
      'no stay is on the days',
    );
  });

  it.each(['1.3.5..', '1030500', '1010100', 'M.W.F..', 'Mon, Wed, Fri', '135'])(
    'have the weekdays %s',
    (cell) => {
      expect([...weekdaysIn(cell)]).toEqual([1, 3, 5]);
    },
  );

  it.each(['Mon-Fri', 'Mon - Fri', 'mon – fri'])('have five weekdays in %s', (cell) => {
    expect([...weekdaysIn(cell)]).toEqual([1, 2, 3, 4, 5]);
  });
});

describe('separate arrivals and departures', () => {
  const movements = (extra, ...rows) =>
    lines(
      `direction,flight,time,${extra}`,
      ...rows.map((row) => row.replace(/\d\d:\d\d/, '2026-08-30 $&')),
    );
  const CROSSED = ['08-30T08:00 08-30T11:00', '08-30T08:30 08-30T10:00'];

  it.each([
    ['registration', 'X,Y,Y,X'],
    ['stand', '1,2,2,1'],
    ['turn id', 'p,q,q,p'],
    ['linked flight', 'ZZ 004,ZZ3,,'],
    ['linked flight', ',,2,1'],
  ])('pair by %s', async (column, values) => {
    const rows = ['A,ZZ1,08:00', 'A,ZZ2,08:30', 'D,ZZ3,10:00', 'D,ZZ4,11:00'].map(
      (row, i) => `${row},${values.split(',')[i]}`,
    );
    expect((await load(movements(column, ...rows), SIZED)).times).toEqual(CROSSED);
  });

  it('pair by airline and type when nothing else tells, and say so', async () => {
    const { times, told } = await load(
      movements('type', 'A,ZZ1,08:00,333', 'A,ZZ2,08:30,320', 'D,ZZ3,10:00,320', 'D,ZZ4,11:00,333'),
    );
    expect(times).toEqual(CROSSED);
    expect(told).toContain('2 by airline and type');
  });

  const MESSY = movements(
    'reg,status',
    'D,ZZ9,06:00,X,',
    'A,YY5001,08:00,X,',
    'A,ZZ1,08:00,X,',
    'A,ZZ1,08:00,X,',
    'D,ZZ2,09:00,X,Cancelled',
    'D,ZZ4,10:00,X,',
    'A,ZZ5,20:00,X,',
  );

  it('report every row that makes no stay', async () => {
    const { ids, times, told } = await load(MESSY, SIZED);
    expect([ids, times]).toEqual([['ZZ1-2026-08-30'], ['08-30T08:00 08-30T10:00']]);
    for (const report of [
      /no arrival .*ZZ9 in row 2/,
      /code-shares .*YY5001 in row 3/,
      /duplicates .*row 5/,
      /cancelled .*ZZ2/,
      /no departure .*ZZ5.*"towMinutes"/,
    ])
      expect(told).toMatch(report);
  });

  it('are planned with a tow where they have no other half, if asked', async () => {
    const { stays, times } = await load(MESSY, { import: { defaultSize: 4, towMinutes: 45 } });
    expect([times[0], times[2]]).toEqual(['08-30T05:15 08-30T06:00', '08-30T20:00 08-30T20:45']);
    expect(stays.map(({ taxisIn, taxisOut }) => [taxisIn, taxisOut])).toEqual([
      [false, true],
      [true, true],
      [true, false],
    ]);
  });

  it('give back any rotations, with the same ids in any order', async () => {
    const rotation = fc.array(fc.integer({ min: 1, max: 900 }), { minLength: 2, maxLength: 8 });
    const at = (minute) => new Date((29_800_000 + minute) * 60_000).toISOString();
    const property = fc.asyncProperty(
      fc.array(rotation, { minLength: 1, maxLength: 5 }),
      async (fleet) => {
        const expected = [];
        const rows = fleet.flatMap((steps, tail) => {
          let minute = 0;
          return steps.map((step, index) => {
            if (index % 2) expected.push([29_800_000 + minute, 29_800_000 + minute + step].join());
            return `${index % 2 ? 'DEP' : 'ARR'},ZZ${tail}${index % 2},${at((minute += step))},X${tail}`;
          });
        });
        const read = async (order) =>
          (await load(lines('direction,flight,time,tail', ...order), SIZED)).stays;
        const stays = await read(rows);
        expect(stays.map(({ onBlock, offBlock }) => [onBlock, offBlock].join()).sort()).toEqual(
          expected.sort(),
        );
        expect(new Set(stays.map(({ id }) => id)).size).toBe(stays.length);
        expect(await read(rows.toReversed())).toEqual(stays);
      },
    );
    await fc.assert(property, seeded(25));
  });
});
