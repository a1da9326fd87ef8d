import { expect, it } from 'vitest';
import { apron, STAY, TOWS } from './apron';

const TWO_STANDS = ['stand,max_size', 'A4,C', 'A6,C'];
const NO_CHANCE = ['--arrival-spread', '0', '--departure-mean', '0', '--json'];

it('reads a recorded change of stand as a tow, and finds no false clash', async () => {
  const { code, stdout } = await apron(
    {
      stands: TWO_STANDS,
      schedule: [
        'Date,Arr flight,STA,Arr stand,Dep flight,STD,Dep stand,Type',
        '2027-03-10,VK304,07:35,A6,VK305,18:10,A4,738',
        '2027-03-10,WJ56,12:20,A6,WJ57,13:30,A6,738',
      ],
    },
    TOWS,
  ).run('check', 'recorded');
  expect(code).toBe(0);
  expect(stdout).toMatch(/tows +1 +8 [^]*The plan is valid/);
});

it('judges a replan whose pins clash: a broken rule, and not bad input', async () => {
  const { replan, run } = apron({
    stands: TWO_STANDS,
    schedule: [`${STAY},pinned_stand`, 'FIRST,738,@11:00,@12:42,A6', 'NEXT,738,@12:50,@16:00,A6'],
    published: ['id,stand', 'FIRST,A4', 'NEXT,A4'],
  });
  expect((await replan('published.csv', '@14:00')).stands).toEqual({ FIRST: 'A6', NEXT: 'A6' });
  const [checked, explained, simulated] = await Promise.all([
    run('check', 'new'),
    run('explain', 'new', 'NEXT'),
    run('simulate', 'new'),
  ]);
  expect([checked.code, explained.code, simulated.code]).toEqual([1, 0, 0]);
  expect(checked.stdout).toContain('minGap: FIRST and NEXT are 8 min apart');
  expect(explained.stdout).toMatch(/pinned/);
});

it('simulates a late aircraft waiting for a stand that has closed meanwhile', async () => {
  const { stdout } = await apron({
    stands: TWO_STANDS,
    closures: ['stand,from,until', 'A4,@15:00,@17:30'],
    schedule: [STAY, 'HOP,738,@14:10,@14:55'],
    published: ['id,stand', 'HOP,A4'],
  }).run('simulate', 'published.csv', '--arrival-mean', '80', ...NO_CHANCE);
  expect(JSON.parse(stdout)).toMatchObject({ clashes: { mean: 1 }, waitingMinutes: { mean: 120 } });
});

it('explains a stay that is named by either flight or by its registration', async () => {
  const { run } = apron({
    stands: TWO_STANDS,
    schedule: [
      `${STAY},arrival_flight,departure_flight,registration`,
      'row1,738,@09:00,@10:10,VK304,VK305,ZZ-KLA',
      'row2,738,@09:20,@10:30,WJ56,WJ57,ZZ-MOB',
    ],
    published: ['id,stand', 'row1,A4', 'row2,A6'],
  });
  const [byId, ...others] = await Promise.all(
    ['row2', 'WJ56', 'wj57', 'ZZ-MOB'].map((name) => run('explain', 'published.csv', name)),
  );
  expect(byId.stdout).toMatch(/^WJ56\/WJ57[^]*A4 .*is taken by VK304\/VK305/);
  expect(others).toEqual([byId, byId, byId]);
});
