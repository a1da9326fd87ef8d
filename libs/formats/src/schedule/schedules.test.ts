import { describeFault } from '@standplan/domain';
import { folderWith, lines, seeded } from '@standplan/testing';
import fc from 'fast-check';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadScenario } from '../scenario/load-scenario';
import { formatXlsx } from '../table/write-table';
import { weekdaysIn } from './period';

const SETTINGS = { timeZone: 'Europe/London', stands: 'stands.csv', schedule: 'flights' };
const STANDS = lines('stand,max_size', '1,12', '2,12');

async function load(flights, settings = {}, files = {}) {
  const folder = folderWith({
    'scenario.json': { ...SETTINGS, ...settings },
    'stands.csv': STANDS,
    flights,
    ...files,
  });
  const { scenario, recorded, timeZone, warnings } = await loadScenario(
    join(folder, 'scenario.json'),
  );
  const { stays } = scenario;
  const short = (time) => timeZone.format(time).slice(5);
  return {
    ...scenario,
    ids: stays.map(({ id }) => id),
    times: stays.map(({ onBlock, offBlock }) => `${short(onBlock)} ${short(offBlock)}`),
    facts: stays.map(({ id, airline, size, onBlock, offBlock }) => [
      airline,
      size,
      onBlock,
      offBlock,
      recorded?.get(id),
    ]),
    told: warnings.map(describeFault).join('\n'),
  };
}
const SIZED = { import: { defaultSize: 4 } };

describe('the same two stays', () => {
  const CLEAN = lines(
    'id,airline,size,on_block,off_block,recorded_stand',
    'a,ZZ,4,2026-08-30T08:05,2026-08-30T09:30,1',
    'b,YY,10,2026-08-30T23:10,2026-08-31T06:00,2',
  );
  const ARRIVALS = [
    ['Flight', 'Date', 'Time', 'Reg', 'Type', 'Stand'],
    ['ZZ1', '30AUG26', '0805', 'X-A', 320, 1],
    ['YY7', '30AUG26', '2310', 'X-B', 333, 2],
  ];
  const DEPARTURES = [
    ARRIVALS[0],
    ['YY8', '31AUG26', '0600', 'XB', 333, 2],
    ['ZZ2', '30AUG26', '0930', 'XA', 320, 1],
  ];
  const csv = (rows) => lines(...rows.map(String));

  it.each([
    [
      'common names',
      lines(
        'Carrier;A/C Type;SIBT;SOBT;Gate',
        'ZZ;320;30/08/2026 08:05;30/08/2026 09:30;1',
        'YY;A333;30/08/2026 23:10;31/08/2026 06:00;2',
      ),
    ],
    [
      'one date and times of day',
      lines(
        'Date,Flight,Equipment,STA,STD,Bay',
        '8/30/26,ZZ1,320,8:05 AM,9:30 AM,1',
        '8/30/26,YY7,Airbus A330-300,11:10 PM,6:00 AM,2',
      ),
    ],
    [
      'a date for each time',
      lines(
        'Op,Aircraft,Arr Date,Arr Time,Dep Date,Dep Time,Stand,Airline',
        ',320,2026-08-30,8.05,2026-08-30,9.30,1,ZZ',
        ',333,2026-08-30,23.10,2026-08-31,6.00,2,YY',
      ),
    ],
    [
      'no date but the setting',
      lines('Flight,Type,In,Out,Stand', 'ZZ1,320,08:05,09:30,1', 'YY7,333,23:10,06:00,2'),
      { import: { firstDay: '2026-08-30' } },
    ],
    [
      'UTC in the heading',
      lines(
        'airline,size,STA (UTC),STD (UTC),stand',
        'ZZ,4,2026-08-30 07:05,2026-08-30 08:30,1',
        'YY,10,2026-08-30 22:10,2026-08-31 05:00,2',
      ),
    ],
    [
      'UTC by the setting',
      lines(
        'airline,size,start,end,stand',
        'ZZ,4,2026-08-30 07:05,2026-08-30 08:30,1',
        'YY,10,2026-08-30 22:10,2026-08-31 05:00,2',
      ),
      { import: { timesIn: 'UTC' } },
    ],
    [
      'a column map',
      CLEAN.replace('airline', 'Wer').replace('on_block', 'Da').replace('off_block', 'Weg'),
      { columns: { schedule: { airline: 'wer', on_block: 'Da', off_block: 'Weg' } } },
    ],
    [
      'a header in two rows',
      lines(
        'Type,Stand,Arrival,,Departure,',
        ',,Flight,Time,Flight,Time',
        '320,1,ZZ1,30AUG26 0805,ZZ2,0930',
        '333,2,YY7,30AUG26 2310,YY8,0600+1',
      ),
    ],
    [
      'headings that come twice',
      lines(
        'Flight,Terminal,STA,Flight,Terminal,STD,Type,Pos',
        'ZZ1,,30AUG26 0805,ZZ2,,0930,320,1',
        'YY7,,30AUG26 2310,YY8,,0600,333,2',
      ),
    ],
    [
      'rows of arrivals and departures',
      csv([
        ['A/D', ...ARRIVALS[0]],
        ...DEPARTURES.slice(1).map((row) => ['D', ...row]),
        ...ARRIVALS.slice(1).map((row) => ['A', ...row]),
      ]),
    ],
    [
      'a sheet for each',
      formatXlsx([
        { name: 'Arrivals', rows: ARRIVALS },
        { name: 'Departures', rows: DEPARTURES },
      ]),
    ],
    [
      'a file for each',
      csv(ARRIVALS).replace('Time', 'STA'),
      { schedule: ['flights', 'more'] },
      { more: csv(DEPARTURES).replace('Time', 'STD') },
    ],
    [
      "a tracker's legs",
      lines(
        'FL_DATE,OP_CARRIER,FL_NUM,TAIL_NUM,ORIGIN,DEST,CRS_DEP_TIME,CRS_ARR_TIME,AIRCRAFT,ARR_GATE',
        '2026-08-30,ZZ,1,XA,AAA,HUB,600,805,320,1',
        '2026-08-30,ZZ,2,XA,HUB,BBB,930,1100,320,9',
        '2026-08-30,YY,7,XB,CCC,HUB,1400,2310,333,2',
        '2026-08-31,YY,8,XB,HUB,CCC,600,1500,333,9',
      ).replaceAll(',9\n', ',\n'),
    ],
  ])('come from %s', async (_, flights, settings, files) => {
    expect((await load(await flights, settings, files)).facts).toEqual((await load(CLEAN)).facts);
  });
});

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

it('is not misled by columns that only look like times or links', async () => {
  const header = 'A/D,Day,Date,On time,Time,Airline name,Airline code,Next,Gate,Size,No';
  const rows = [
    'A,Sun,30AUG26,Y,0800,Zed,ZZ,AAA,1A,4,100',
    'D,Sun,30AUG26,N,0900,Zed,ZZ,AAA,2A,4,100',
    'D,Sun,30AUG26,Y,1000,Zed,ZZ,BBB,1A,4,100',
  ];
  const { times, facts } = await load(lines(header, ...rows));
  expect([times, facts[0][0], facts[0][4]]).toEqual([['08-30T08:00 08-30T10:00'], 'ZZ', '1A']);
});

it('lets no further column change a schedule in our own form', async () => {
  const header =
    'id,aircraft_type,terminal,on_block,off_block,Arrival terminal,Wingspan,Status,A/D';
  const { stays, told } = await load(
    lines(header, 'a,320,,30AUG26 0800,30AUG26 0900,T9,112,Cancelled,A'),
  );
  expect(stays).toMatchObject([{ id: 'a', terminal: '', size: 4 }]);
  expect(told).toContain('marked as cancelled is planned');
});

it('reads origin, destination and tags', async () => {
  const flights = lines(
    'id,size,on_block,off_block,origin,destination,tags',
    'a,4,30AUG26 0800,30AUG26 0900,AAA,BBB,vip|wash',
    'b,4,30AUG26 0800,30AUG26 0900,,,',
  );
  const { stays } = await load(flights);
  expect(stays.map(({ origin, destination, tags }) => [origin, destination, tags])).toEqual([
    ['AAA', 'BBB', ['vip', 'wash']],
    [undefined, undefined, undefined],
  ]);
});

it('learns the history from past schedules', async () => {
  const past = lines(
    'Flight,STA,Gate,Status',
    'ZZ1,0800,1,',
    'ZZ3,0900,1,',
    'YY1,0900,2,',
    'YY3,1000,2,Cancelled',
    'YY5,1100,TBA,',
  );
  const files = { past, counts: lines('Carrier,Gate,Count', 'ZZ,1,5') };
  const { history } = await load(
    lines('size,STA,STD', '4,30AUG26 0800,0900'),
    { history: ['past', 'counts'] },
    files,
  );
  expect(history).toEqual([
    { airline: 'ZZ', stand: '1', count: 7 },
    { airline: 'YY', stand: '2', count: 1 },
  ]);
});

it('names a mapped heading that is not there', async () => {
  const settings = { columns: { schedule: { airline: 'Carier' } } };
  await expect(load(lines('size,STA,STD,Co', '4,30AUG26 0800,0900,ZZ'), settings)).rejects.toThrow(
    /no heading is "Carier".*size, STA, STD, Co/,
  );
});

it('refuses a scenario that is nested too deeply', async () => {
  await expect(load('', {}, { 'scenario.json': '['.repeat(100_000) })).rejects.toThrow('32 levels');
});
