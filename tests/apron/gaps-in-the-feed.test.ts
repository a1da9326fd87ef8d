// What `replan` makes of a schedule that does not tell everything.
import { expect, it } from 'vitest';
import { apron, layoutOf, STAY, TOWS } from './apron';

const stands = ['stand,max_size,kind', 'A4,E,contact', 'P7,C,remote'];
const FLIGHTS = `${STAY},arrival_flight,departure_flight`;
const towed = ['id,stand,parking_stand,departure_stand', 'base,A4,P7,A4', 'wide,A4,,'];

it('keeps a new stay that has come in on its recorded stand', async () => {
  const { replan } = apron({
    stands,
    schedule: [
      `${FLIGHTS},actual_on_block,recorded_stand`,
      'extra,738,@07:00,@11:00,VK1,VK2,@07:00,A4',
      'next,738,@09:00,@10:00,WJ1,WJ2,,',
    ],
    published: ['id,stand', 'next,A4'],
  });
  expect((await replan('published.csv', '@07:30')).stands).toEqual({ VK1: 'A4', WJ1: 'P7' });
});

it('keeps the stand of an arrival whose departure has gone to another aircraft', async () => {
  const movements = (registration, actual) => [
    'Date,A/D,Flight,Time,Reg,Type,Actual',
    `2027-03-10,A,VK1,07:00,ZZA,738,${actual}`,
    `2027-03-10,D,VK2,08:00,${registration},738,`,
    '2027-03-10,A,VK3,09:30,ZZB,738,',
    '2027-03-10,D,VK4,10:30,ZZB,738,',
  ];
  const { plan, replan, alerts } = apron({
    stands,
    schedule: movements('ZZA', ''),
    live: movements('ZZC', '07:00'),
  });
  expect((await plan()).stands).toEqual({ VK1: 'A4', VK3: 'A4' });
  const replanned = await replan('out', '@08:20', '--schedule', 'live.csv');
  expect(replanned.stands).toEqual({ VK1: 'A4', VK3: 'P7' });
  expect(alerts()).toEqual([expect.stringContaining('VK1 has come in and has no departure')]);
});

it('takes a tow with an empty actual time not to have begun', async () => {
  const { replan, tows, alerts, run } = apron(
    {
      stands,
      schedule: [
        `${FLIGHTS},actual_on_block,actual_tow_off`,
        'base,738,@07:00,@17:00,VK1,VK2,@07:00,',
        'wide,788,@11:00,@12:00,WJ1,WJ2,,',
      ],
      towed,
    },
    TOWS,
  );
  await replan('towed.csv', '@09:00');
  expect(tows('new')).toEqual(['base A4>P7 09:01-09:16', 'base P7>A4 15:45-16:00']);
  expect(alerts()).toEqual([expect.stringContaining('75 min overdue and has no actual time')]);
  expect((await run('check', 'new')).code).toBe(0);
});

it.each([
  ['recorded_parking_stand', 'a,738,@07:00,@17:00,VK1,VK2,@07:00,P7', 'with no time for the tow'],
  ['actual_tow_off', 'a,738,@07:00,@17:00,VK1,VK2,@07:00,@08:00', 'towed, but not to where'],
  ['status', 'a,738,@07:30,@08:30,VK1,VK2,,', 'VK1 is 90 min overdue'],
  ['status', 'a,738,@07:00,@17:00,VK1,VK2,,Cancelled', 'was due in by now, but is cancelled'],
])('raises an alert for %s in %s', async (column, row, alert) => {
  const { replan, alerts } = apron({
    stands,
    schedule: [`${FLIGHTS},actual_on_block,${column}`, row, 'b,738,@19:00,@20:00,WJ1,WJ2,,'],
    published: ['id,stand,on_block,off_block', `a,A4,${row.split(',').slice(2, 4)}`, 'b,A4,,'],
  });
  await replan('published.csv', '@09:00');
  expect(alerts()).toEqual([expect.stringContaining(alert)]);
});

it('tows off a late aircraft whose stay is under the threshold', async () => {
  const { replan, run } = apron(
    {
      stands,
      schedule: [FLIGHTS, 'base,738,@07:00,@11:00,VK1,VK2', 'wide,788,@09:00,@10:30,WJ1,WJ2'],
      published: ['id,stand,off_block', 'base,A4,@08:00', 'wide,A4,@10:30'],
    },
    TOWS,
  );
  expect((await replan('published.csv', '@07:30')).stands).toEqual({ VK1: 'A4 > P7', WJ1: 'A4' });
  expect((await run('check', 'new')).code).toBe(0);
});

it('tows back before a taxiway closes, and finds no fault with a tow that is over', async () => {
  const { plan, replan, tows, run } = apron(
    {
      stands,
      layout: layoutOf(
        ['1;0;0;;runway', '2;300;0;;', '3;360;0;A4;gate', '4;300;400;;', '5;300;470;P7;gate'],
        ['1;2;300;M', '2;3;60;', '2;4;400;W', '4;5;70;'],
      ),
      schedule: [FLIGHTS, 'base,738,@07:00,@17:00,VK1,VK2', 'wide,788,@11:00,@12:00,WJ1,WJ2'],
      works: ['taxiway,from,until', 'W,@08:05,@09:00', 'W,@14:00,@20:00'],
    },
    { ...TOWS, runways: [{ arrivalFrom: '1', departureTo: '1' }] },
  );
  await plan();
  await replan('out', '@10:00', '--closures', 'works.csv');
  expect(tows('new')).toEqual(['base A4>P7 07:45-08:00', 'base P7>A4 13:45-14:00']);
  expect((await run('check', 'new', '--closures', 'works.csv')).code).toBe(0);
});

it.each([
  [['--terminal', 'N'], '', 'has been on stand P7, which is not of terminal N'],
  [[], '@12:00/@12:15|@08:00/@08:15', 'towed.csv: the tows of VK1/VK2 are not in order'],
])('refuses to replan with %j from tows at "%s"', async (flags, times, message) => {
  const { run } = apron(
    {
      stands: ['stand,max_size,kind,terminal', 'A4,E,contact,N', 'P7,C,remote,'],
      schedule: [`${FLIGHTS},terminal`, 'base,738,@07:00,@17:00,VK1,VK2,N'],
      towed: [`${towed[0]},tow_times`, `${towed[1]},${times}`],
    },
    TOWS,
  );
  const from = ['--from', 'towed.csv', '--now', '@09:00', '--out', 'new'];
  const { code, stderr } = await run('replan', ...from, ...flags);
  expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
});
