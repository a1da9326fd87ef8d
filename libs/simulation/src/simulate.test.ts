import { sum } from '@standplan/domain';
import { apronPlanOf, at, scenarioOf, stand, stay } from '@standplan/testing';
import { expect, it } from 'vitest';
import { DEFAULT_DELAY_MODEL, DelayStream } from './delay-model';
import { simulate } from './simulate';

const PUNCTUAL = { ...DEFAULT_DELAY_MODEL, arrivalMean: 0, arrivalSpread: 0, departureMean: 0 };
const run = (problem, stands, model, runs = 30, seed = 1) =>
  simulate(problem, apronPlanOf(problem, stands), { runs, seed, model: { ...PUNCTUAL, ...model } });
const STANDS = [
  stand('1', { blocks: ['2'], sizeLimits: [{ fromSize: 4, stand: '3', maxSize: 4 }] }),
  stand('2'),
  stand('3'),
];
const day = (...stays) => scenarioOf({ stands: STANDS, stays, rules: { towAfterMinutes: 240 } });
const [A, B] = [stay('A', '08:00', '09:00'), stay('B', '09:20', '10:20')];

it('draws delays with the mean and spread of the model', () => {
  const stream = new DelayStream(DEFAULT_DELAY_MODEL, 'A', 1);
  const draws = Array.from({ length: 50_000 }, () => stream.next());
  const mean = (valueOf) => sum(draws.map(valueOf)) / draws.length;
  expect(mean(({ arrival }) => arrival)).toBeCloseTo(5, 0);
  expect(Math.sqrt(mean(({ arrival }) => (arrival - 5) ** 2))).toBeCloseTo(20, 0);
  expect(mean(({ departure }) => departure)).toBeCloseTo(8, 0);
});

it('finds no clash in a valid plan with no delays, and leaves out stays with no stand', () => {
  expect(run(day(A, B, stay('C', '08:00', '09:00')), { A: '1', B: '1', C: null })).toMatchObject({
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
  (name, size, count) => {
    const { clashes, waitingMinutes } = run(
      day(A, { ...B, size }),
      { A: '1', B: name },
      { clearing: 30 },
    );
    expect([clashes.mean, waitingMinutes.mean]).toEqual([count, 10 * count]);
  },
);

it('passes waiting on to the next aircraft once the slack of a turnaround is used up', () => {
  const { stays } = run(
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

it('frees the stand of a towed aircraft, and has it wait to be towed back', () => {
  const towed = { L: ['1', '3', '1'], A: '1' };
  const problem = day(stay('L', '05:00', '10:20'), A);
  expect(run(problem, towed).clashes.mean).toBe(0);
  expect(run(problem, towed, { clearing: 30 }).stays).toEqual([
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
  (_, late, arrivalsOnly, count, wait) => {
    const closures = [{ from: at('09:00'), until: at('11:00'), reason: '', arrivalsOnly }];
    const problem = scenarioOf({ stands: [stand('1', { closures })], stays: [A] });
    const { clashes, waitingMinutes } = run(problem, { A: '1' }, { arrivalMean: late });
    expect([clashes.mean, waitingMinutes.mean]).toEqual([count, wait]);
  },
);

it('has the known chance of a clash inside its interval about 19 times in 20', () => {
  // A's own delay is exponential with mean 15, and B is due 15 minutes after the stand would be clear.
  const covered = Array.from(
    { length: 100 },
    (_, seed) => run(day(A, B), { A: '1', B: '1' }, { departureMean: 15 }, 400, seed).clashes,
  ).filter(({ low, high }) => low <= Math.exp(-1) && Math.exp(-1) <= high);
  expect(covered.length).toBeGreaterThanOrEqual(89);
  expect(covered.length).toBeLessThan(100);
});

it('gives the same figures for the same seed, whatever the order of the stays', () => {
  const [first, second, other] = [
    [[A, B], 1],
    [[B, A], 1],
    [[A, B], 2],
  ].map(([stays, seed]) => run(day(...stays), { A: '1', B: '1' }, DEFAULT_DELAY_MODEL, 200, seed));
  expect(second).toEqual(first);
  expect(other).not.toEqual(first);
});
