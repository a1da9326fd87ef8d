import { expect, it } from 'vitest';
import { apron, layoutOf, STAY, TOWS } from './apron';

it.each([
  ['terminal', 'terminal', 'Terminal', 'North', 'South'],
  ['traffic', 'traffic', 'Dom/Int', 'D', 'I'],
])('tows between stands when the two flights differ in %s', async (_, column, heading, a, b) => {
  const { stands } = await apron(
    {
      stands: [`stand,max_size,${column}`, `S2,E,${b}`, `N8,E,${a}`],
      schedule: [
        `Date,Arr flight,STA,Arr ${heading},Dep flight,STD,Dep ${heading},Type`,
        `2027-03-10,VK304,09:25,${a},VK871,16:40,${b},788`,
      ],
    },
    TOWS,
  ).plan();
  expect(stands).toEqual({ VK304: 'N8 > S2' });
});

it('times tows by the size of the aircraft', async () => {
  const { plan, tows } = apron(
    {
      stands: ['stand,max_size,kind', 'A4,E,contact', 'P7,E,remote'],
      timings: ['min_size,tow_arrival,tow_departure,tow_duration', '10,70,110,25'],
      schedule: [
        STAY,
        ...['BIG,77W,@04:00,@13:00', 'AM,738,@07:30,@08:30'],
        ...['SMALL,E90,@15:00,@23:30', 'PM,738,@18:30,@19:30'],
      ],
    },
    TOWS,
  );
  await plan();
  expect(tows('out')).toEqual([
    ...['BIG A4>P7 05:10-05:35', 'BIG P7>A4 10:45-11:10'],
    ...['SMALL A4>P7 15:45-16:00', 'SMALL P7>A4 22:15-22:30'],
  ]);
});

it('slides tows apart to keep to the limit, and check finds a plan that does not', async () => {
  const each = (row) => [1, 2, 3].map(row);
  const { plan, rows, run } = apron(
    {
      stands: [
        'stand,max_size,kind',
        ...each((n) => `A${n},C,contact`),
        ...each((n) => `P${n},C,remote`),
      ],
      schedule: [
        STAY,
        ...each((n) => `BASE${n},738,@07:10,@20:30`),
        ...each((n) => `HOP${n},738,@13:00,@14:00`),
      ],
      together: [
        'id,stand,parking_stand,departure_stand,tow_times',
        ...each((n) => `BASE${n},A${n},P${n},A${n},@07:55/@08:10|@19:15/@19:30`),
        ...each((n) => `HOP${n},A${n},,,`),
      ],
    },
    { rules: { ...TOWS.rules, maxTowsAtOnce: 1 } },
  );
  await plan();
  const tows = rows('out/tows.csv');
  expect(tows).toHaveLength(6);
  expect(tows.slice(1).filter(({ start }, index) => start < tows[index].end)).toEqual([]);
  const [slid, together] = await Promise.all([run('check', 'out'), run('check', 'together.csv')]);
  expect([slid.code, together.code]).toEqual([0, 1]);
  expect(together.stdout).toMatch(/2 broken rules:\n +towsAtOnce: .*\n +towsAtOnce: /);
});

it('plans no tow over a closed taxiway, and check finds one', async () => {
  const { plan, run, rows } = apron(
    {
      stands: ['stand,max_size,kind', 'A4,C,contact', 'P7,C,remote'],
      layout: layoutOf(
        ['1;0;0;;runway', '2;300;0;;', '3;360;0;A4;gate', '4;300;400;;', '5;300;470;P7;gate'],
        ['1;2;300;M', '2;3;60;', '2;4;400;W', '4;5;70;'],
      ),
      closures: ['taxiway,from,until', 'W,@07:45,@10:00', 'W,@14:00,@18:20'],
      schedule: [STAY, 'BASE,738,@07:10,@19:00', 'HOP,738,@11:30,@12:30'],
      towed: ['id,stand,parking_stand,departure_stand', 'BASE,A4,P7,A4', 'HOP,A4,,'],
    },
    { ...TOWS, runways: [{ arrivalFrom: '1', departureTo: '1' }] },
  );
  expect(Object.values((await plan()).stands).sort()).toEqual(['A4', 'P7']);
  expect(rows('out/tows.csv')).toEqual([]);
  const [planned, towed] = await Promise.all([run('check', 'out'), run('check', 'towed.csv')]);
  expect([planned.code, towed.code]).toEqual([0, 1]);
  expect(towed.stdout).toMatch(/^ +tow: .*BASE.*A4.*P7/m);
  expect(towed.stdout).toMatch(/^ +tow: .*BASE.*P7.*A4/m);
});

it('under a limit, tows off once the only parking stand is free, and claims no proof', async () => {
  const { plan, tows } = apron(
    {
      stands: ['stand,max_size,kind', 'A4,E,contact', 'P7,C,remote'],
      schedule: [
        `${STAY},pinned_stand`,
        'BASE,738,@07:10,@19:00,',
        'WIDE,788,@13:00,@14:00,',
        'NIGHT,738,@05:00,@09:10,P7',
      ],
    },
    { rules: { ...TOWS.rules, maxTowsAtOnce: 5 } },
  );
  const { stands, stdout } = await plan();
  expect(stands).toMatchObject({ BASE: 'A4 > P7 > A4', WIDE: 'A4' });
  expect(tows('out')).toEqual(['BASE A4>P7 09:10-09:25', 'BASE P7>A4 17:45-18:00']);
  expect(stdout).not.toContain('optimal');
});

it('under a limit, tows while the taxiway is open', async () => {
  const { plan, tows, run } = apron(
    {
      stands: ['stand,max_size,kind', 'A4,C,contact', 'P7,C,remote'],
      layout: layoutOf(
        ['1;0;0;;runway', '2;300;0;;', '3;360;0;A4;gate', '4;300;400;;', '5;300;470;P7;gate'],
        ['1;2;300;M', '2;3;60;', '2;4;400;W', '4;5;70;'],
      ),
      closures: ['taxiway,from,until', 'W,@07:45,@10:00', 'W,@15:00,@18:20'],
      schedule: [STAY, 'BASE,738,@07:10,@19:00', 'HOP,738,@11:30,@12:30'],
    },
    {
      rules: { ...TOWS.rules, maxTowsAtOnce: 5 },
      runways: [{ arrivalFrom: '1', departureTo: '1' }],
    },
  );
  await plan();
  expect(tows('out')).toEqual(['BASE A4>P7 10:00-10:15', 'BASE P7>A4 14:45-15:00']);
  expect((await run('check', 'out')).code).toBe(0);
});
