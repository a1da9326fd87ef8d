import { sum } from '@standplan/domain';
import { apronPlanOf, at, fourStands, scenarioOf, stand, stay } from '@standplan/testing';
import { expect, it } from 'vitest';
import { daysOf } from './days';
import { DEFAULT_SIMULATION, simulate } from './simulate';

const DEFAULT_DELAY_MODEL = DEFAULT_SIMULATION.model;

const PUNCTUAL = { ...DEFAULT_DELAY_MODEL, arrivalMean: 0, arrivalSpread: 0, departureMean: 0 };
const run = (problem, stands, model, runs = 30, seed = 1, more = {}) =>
  simulate(problem, apronPlanOf(problem, stands), {
    runs,
    seed,
    together: 0,
    ...more,
    model: { ...PUNCTUAL, ...model },
  });
const STANDS = [
  stand('1', { blocks: ['2'], sizeLimits: [{ fromSize: 4, stand: '3', maxSize: 4 }] }),
  stand('2'),
  stand('3'),
];
const day = (...stays) => scenarioOf({ stands: STANDS, stays, rules: { towAfterMinutes: 240 } });
const [A, B] = [stay('A', '08:00', '09:00'), stay('B', '09:20', '10:20')];

it('draws delays with the mean and spread of the model', () => {
  const nextDay = daysOf([A], { seed: 1, together: 0.3, model: DEFAULT_DELAY_MODEL });
  const draws = Array.from({ length: 50_000 }, () => nextDay()[0]);
  const mean = (valueOf) => sum(draws.map(valueOf)) / draws.length;
  expect(mean(({ arrival }) => arrival)).toBeCloseTo(5, 0);
  expect(Math.sqrt(mean(({ arrival }) => (arrival - 5) ** 2))).toBeCloseTo(20, 0);
  expect(mean(({ extra }) => extra)).toBeCloseTo(8, 0);
});

it('finds no clash in a valid plan with no delays, and leaves out stays with no stand', async () => {
  expect(
    await run(day(A, B, stay('C', '08:00', '09:00')), { A: '1', B: '1', C: null }),
  ).toMatchObject({
    clashes: { mean: 0, high: 0 },
    stays: [],
    leftOut: 1,
  });
});

it.each([
  ['1', 4, 1],
  ['2', 4, 1],
  ['3', 4, 0],
  ['3', 5, 1],
])(
  'on stand %s, size %i has %i clash with an aircraft that is slow to clear stand 1',
  async (name, size, count) => {
    const { clashes, waitingMinutes } = await run(
      day(A, { ...B, size }),
      { A: '1', B: name },
      { clearing: 30 },
    );
    expect([clashes.mean, waitingMinutes.mean]).toEqual([count, 10 * count]);
  },
);

it('passes waiting on to the next aircraft once the slack of a turnaround is used up', async () => {
  const { stays } = await run(
    day(A, B, stay('C', '10:40', '11:40')),
    { A: '1', B: '1', C: '1' },
    { clearing: 60 },
  );
  // B comes on at 10:00, needs 35 minutes, and has cleared at 11:35.
  expect(stays).toEqual([
    { id: 'C', name: 'C', chance: 1, waitingMinutes: 55 },
    { id: 'B', name: 'B', chance: 1, waitingMinutes: 40 },
  ]);
});

it('frees the stand of a towed aircraft, and has it wait to be towed back', async () => {
  const towed = { L: ['1', '3', '1'], A: '1' };
  const problem = day(stay('L', '05:00', '10:20'), A);
  expect((await run(problem, towed)).clashes.mean).toBe(0);
  expect((await run(problem, towed, { clearing: 30 })).stays).toEqual([
    { id: 'L', name: 'L', chance: 1, waitingMinutes: 10 },
  ]);
});

it.each([
  ['comes', 60, false, 1, 120],
  ['comes', 60, true, 1, 120],
  ['is still there', 45, false, 1, 0],
  ['is still there', 45, true, 0, 0],
  ['has left', 0, false, 0, 0],
])(
  'an aircraft that %s when its stand closes, %i min late (to arrivals only: %s)',
  async (_, late, arrivalsOnly, count, wait) => {
    const closures = [{ from: at('09:00'), until: at('11:00'), reason: '', arrivalsOnly }];
    const problem = scenarioOf({ stands: [stand('1', { closures })], stays: [A] });
    const { clashes, waitingMinutes } = await run(problem, { A: '1' }, { arrivalMean: late });
    expect([clashes.mean, waitingMinutes.mean]).toEqual([count, wait]);
  },
);

it('has the known chance of a clash inside its interval about 19 times in 20', async () => {
  // A's own delay is exponential with mean 15, and B is due 15 minutes after the stand would be clear.
  const all = Array.from({ length: 100 }, (_, seed) =>
    run(day(A, B), { A: '1', B: '1' }, { departureMean: 15 }, 400, seed),
  );
  const covered = (await Promise.all(all)).filter(
    ({ clashes: { low, high } }) => low <= Math.exp(-1) && Math.exp(-1) <= high,
  );
  expect(covered.length).toBeGreaterThanOrEqual(89);
  expect(covered.length).toBeLessThan(100);
});

it('gives the same figures for the same seed, whatever the order of the stays', async () => {
  const [first, second, other] = await Promise.all(
    [
      [[A, B], 1],
      [[B, A], 1],
      [[A, B], 2],
    ].map(([stays, seed]) =>
      run(day(...stays), { A: '1', B: '1' }, DEFAULT_DELAY_MODEL, 200, seed),
    ),
  );
  expect(second).toEqual(first);
  expect(other).not.toEqual(first);
});

const means = (simulation) =>
  Object.fromEntries(
    Object.entries(simulation).map(([name, { mean }]) => [name, mean && +mean.toFixed(2)]),
  );

it('holds a push-back for the one before it, an arrival for both, and passes that on to the stand', async () => {
  const stands = ['1', '2', '3'].map((name) => stand(name, { groups: ['Alley'] }));
  const stays = [
    A,
    stay('B', '07:00', '09:01'),
    stay('C', '09:02', '10:00'),
    stay('D', '09:17', '11:00'),
  ];
  const problem = scenarioOf({ stands, stays, rules: { pushBackMinutes: 4 } });
  // B waits 3 minutes on its stand, C 6 outside the alley, and D 2 for B's stand to clear.
  const simulation = await run(problem, { A: '1', B: '2', C: '3', D: '2' }, { clearing: 15 });
  expect(means(simulation)).toMatchObject({
    holdingMinutes: 9,
    waitingMinutes: 2,
    minutesLost: 11,
    fuelKg: +(8 * 60 * 2 * 0.113).toFixed(2),
  });
});

it('counts taxiing, and the wait of a departure whose way out is taken', async () => {
  // B is in the cul-de-sac until 09:06, and both take 21 minutes in and out.
  const problem = fourStands([A, stay('B', '09:06', '11:00')]);
  const [shared, apart] = [
    await run(problem, { A: '1', B: '2' }),
    await run(problem, { A: '1', B: '3' }),
  ];
  expect(means(shared)).toMatchObject({
    taxiMinutes: 42,
    fuelLostKg: 0,
    co2Kg: +(42 * 60 * 0.226 * 3.16).toFixed(2),
  });
  expect(shared.holdingMinutes.mean).toBeGreaterThan(0);
  expect(apart.minutesLost.mean).toBe(0);
});

it('has fewer clashes when both aircraft are late together', async () => {
  const delays = { arrival: [], departure: [], spread: 20 };
  const problem = day({ ...A, delays }, { ...B, delays });
  const clashes = async (together) =>
    (await run(problem, { A: '1', B: '1' }, {}, 4000, 1, { together, ownDelays: true })).clashes
      .mean;
  expect(await clashes(0)).toBeCloseTo(0.29, 1);
  expect(await clashes(1)).toBe(0);
});
