import { describe, expect, it } from 'vitest';
import { apron } from '../apron/apron';

const OWN = 'id,airline,aircraft_type,on_block,off_block';
const FLOWN = `${OWN},actual_on_block,actual_off_block`;

/** Synthetic. On each of twenty days a SLOW aircraft left 40 minutes late, and a PROMPT one on time. */
const PAST = [
  FLOWN,
  ...Array.from({ length: 120 }, (_, index) => {
    const on = `2027-02-${String(1 + (index % 20)).padStart(2, '0')}T`;
    const [airline, left] = index < 60 ? ['SLOW', '09:40'] : ['PROMPT', '09:00'];
    return `P${index},${airline},320,${on}08:00,${on}09:00,${on}08:00,${on}${left}`;
  }),
];
/** By the gap alone NEXT should follow S, which leaves five minutes sooner. */
const DAY = [
  ['S,SLOW,320,@08:00,@08:55', '@08:00,@09:38'],
  ['P,PROMPT,320,@08:00,@09:00', '@08:00,@09:00'],
  ['NEXT,PROMPT,320,@09:30,@10:30', '@09:31,@10:30'],
];
const tables = {
  stands: ['stand,max_size', '1,C', '2,C'],
  schedule: [FLOWN, ...DAY.map((row) => row.join())],
  unflown: [OWN, ...DAY.map(([row]) => row)],
  past: PAST,
};
const json = async (ran) => JSON.parse((await ran).stdout);

describe('with past delays', () => {
  it('plan follows the airline that is on time, and says what it expects', async () => {
    const { plan, result } = apron(tables);
    const onPaper = await plan();
    expect(onPaper.stands.NEXT).toBe(onPaper.stands.S);
    expect(result().expected).toBeUndefined();

    const { stands, stdout } = await plan('--delays', 'past.csv');
    expect(stands.NEXT).toBe(stands.P);
    expect(stdout).toMatch(
      /Expected on the day[^]*Stand clashes +0\.0[^]*At the scheduled times[^]*learnt from 120 past stays/,
    );
    expect(stdout).toContain('proven optimal in expected cost');
    const { expected, terms, lowerBound } = result();
    expect([terms.gap, lowerBound]).toEqual([2, null]);
    expect(expected).toMatchObject({
      standClashes: expect.closeTo(0, 6),
      delays: { kind: 'learnt', pastStays: 120 },
    });
    expect(expected.lowerBound).toBeCloseTo(expected.standCost);
  });

  it('plan gives the same result with the actual times removed', async () => {
    const { plan, result } = apron(tables, { delays: 'past.csv', preset: 'realistic' });
    const outcome = async (...flags) => {
      const { stands } = await plan(...flags);
      const { cost, terms, expected } = result();
      return { stands, cost, terms, expected };
    };
    expect(await outcome('--schedule', 'unflown.csv')).toEqual(await outcome());
  });

  it('nothing is learnt from the day that is planned, and what is unused is named', async () => {
    const past = [
      ...PAST.slice(0, 4),
      ...tables.schedule.slice(1),
      'OPEN,SLOW,320,@@08:00,@@09:00,@@08:00,',
      'TYPO,SLOW,320,@12:00,@13:00,@@12:00,@@13:00',
    ];
    const { plan, result, run } = apron({ ...tables, past });
    const { stderr } = await plan('--delays', 'past.csv');
    expect(result().expected.delays.pastStays).toBe(3);
    for (const part of [
      '3 stays that the schedule itself has',
      '1 stay without a scheduled and an actual',
      '1 stay more than 12 hours',
      'typical delays make up 37 of every 40',
    ])
      expect(stderr).toContain(part);
    const refused = await run('plan', '--out', 'no', '--delays', 'schedule.csv');
    expect([refused.code, refused.stderr]).toEqual([
      2,
      expect.stringContaining('no delays to learn from'),
    ]);
  });

  it('simulate takes them, or replays the actual times; check, explain and compare show the risk', async () => {
    const { run } = apron(
      {
        ...tables,
        risky: ['id,stand', 'S,1', 'P,2', 'NEXT,1'],
        safe: ['id,stand', 'S,1', 'P,2', 'NEXT,2'],
      },
      { delays: 'past.csv' },
    );
    const [learnt, flown, checked, explained, compared] = await Promise.all([
      json(run('simulate', 'risky.csv', '--json')),
      json(run('simulate', 'risky.csv', '--json', '--actual')),
      run('check', 'risky.csv'),
      json(run('explain', 'safe.csv', 'NEXT', '--json')),
      json(run('compare', 'risky.csv', 'safe.csv', '--json')),
    ]);
    expect(learnt.waitingMinutes.mean).toBeCloseTo(10, 0);
    expect(flown).toMatchObject({
      runs: 1,
      clashes: { mean: 1 },
      minutesLost: { mean: 12 },
      atActualTimes: { standClashes: 1, clashMinutes: 12 },
    });
    expect(checked.stdout).toContain(
      'Watch: 99% chance that NEXT clashes on stand 1 with S, due off 35 min before.',
    );
    expect(explained[0].options[0].terms.standClashes).toBeCloseTo(4, 0);
    expect(compared.expected.map(({ standClashes }) => Math.round(standClashes))).toEqual([1, 0]);
  });
});

it.each([
  [{}, ['plan', '--out', 'o', '--delay-spread', '-1'], 'from 0 to 180'],
  [
    {},
    ['plan', '--out', 'o', '--delay-spread', '5', '--delays', 'past.csv'],
    'cannot be used with',
  ],
  [{}, ['plan', '--out', 'o', '--delays', 'unflown.csv'], 'no delays to learn from'],
  [{}, ['plan', '--out', 'o', '--delays', 'missing.csv'], 'missing.csv'],
  [{ delays: 'past.csv', delaySpread: 5 }, ['plan', '--out', 'o'], 'Keep one of'],
  [{ preset: 'real' }, ['plan', '--out', 'o'], 'realistic'],
  [{}, ['simulate', 'plan.csv', '--actual', '--schedule', 'unflown.csv'], 'no actual times'],
])('%j with %j is refused', async (settings, args, message) => {
  const { code, stderr } = await apron(
    { ...tables, plan: ['id,stand', 'S,1', 'P,2', 'NEXT,1'] },
    settings,
  ).run(...args);
  expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
});

describe('two aircraft that push back into one alley in the same minute', () => {
  const alley = {
    stands: ['stand,max_size,groups', 'N1,C,Alley', 'N2,C,Alley', 'FAR,D,Apron'],
    schedule: [OWN, 'ONE,ZZ,320,@11:00,@12:30', 'TWO,ZZ,320,@11:25,@12:30'],
  };

  it.each([
    [{}, [], false],
    [{ preset: 'realistic' }, [], true],
    [{}, ['--preset', 'realistic'], true],
    [{ preset: 'realistic' }, ['--delay-spread', '0'], true],
    [{ preset: 'realistic' }, ['--preset', 'balanced'], false],
    [{ rules: { pushBackMinutes: 3 } }, [], true],
  ])('with %j and %j, are parted: %s', async (settings, flags, isParted) => {
    const { stands } = await apron(alley, settings).plan(...flags);
    expect(Object.values(stands).includes('FAR')).toBe(isParted);
  });
});

it('a replan accepts a short gap that is due soon, and shuns the same gap in the evening', async () => {
  // Each late aircraft must move: behind another with 16 minutes to spare, or to a stand that is too large.
  const rows = (id, hour, late) => [
    `${id}-STUCK,ZZ,320,@${hour - 1}:00,@${hour}:${late ? 40 : '00'},1`,
    `${id}-OTHER,ZZ,320,@${hour - 1}:00,@${hour}:14,2`,
    `${id},ZZ,320,@${hour}:30,@${hour + 1}:30,`,
  ];
  const day = (late) => [
    `${OWN},pinned_stand`,
    ...rows('SOON', 11, late),
    ...rows('EVENING', 19, late),
  ];
  const published = ['SOON', 'EVENING'].flatMap((id) => [
    `${id}-STUCK,1`,
    `${id}-OTHER,2`,
    `${id},1`,
  ]);
  const { replan } = apron(
    {
      stands: ['stand,max_size', '1,C', '2,C', '3,E'],
      schedule: day(false),
      late: day(true),
      plan: ['id,stand', ...published],
    },
    { delaySpread: 20, weights: { gap: 0 } },
  );
  const { stands } = await replan('plan.csv', '@10:55', '--schedule', 'late.csv');
  expect(stands).toMatchObject({ SOON: '2', EVENING: '3' });
});
