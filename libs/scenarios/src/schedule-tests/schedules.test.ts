import { formatXlsx } from '@standplan/tables';
import { folderWith, lines } from '@standplan/testing';
import { describe, expect, it } from 'vitest';
import { filesWith, loadFolder } from './test-schedules';

const load = (...given) => loadFolder(folderWith(filesWith(...given)));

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

it('lets no further column change the terminal or size of a stay in our own form', async () => {
  const header = 'id,aircraft_type,terminal,on_block,off_block,Arrival terminal,Wingspan,A/D';
  const { stays, told } = await load(lines(header, 'a,320,,30AUG26 0800,30AUG26 0900,T9,112,A'));
  expect(stays).toMatchObject([{ id: 'a', terminal: '', size: 4 }]);
  expect(told).toContain('a wingspan that cannot be read is not used');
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
