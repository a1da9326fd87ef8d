import { apronPlanOf, fourStands, scenarioOf, stand, stay } from '@standplan/testing';
import { expect, it } from 'vitest';
import { PlanView } from '../plans/plan-view';
import { scoreStands, scoreWithTaxiing } from '../plans/score';
import { shortestRoutesOf } from './traffic';

const PACE = { taxiInKmh: 30, taxiOutKmh: 15, towKmh: 6, pushBackMinutes: 4, towAfterMinutes: 300 };
const viewOf = (problem, stands) => PlanView.of(problem, apronPlanOf(problem, stands));
const towed = viewOf(
  fourStands([stay('A', '06:00', '18:00')], {
    rules: PACE,
    weights: { taxiMinutes: 0.5, size: 0, tows: 0 },
  }),
  { A: ['1', '2', '2'] },
);

it('times an arrival, a tow and a departure each at its own pace', () => {
  expect(shortestRoutesOf(towed).map(({ seconds }) => seconds.map(Math.round))).toEqual([
    [-180, -120, -60, 0],
    [0, 300, 600],
    [0, 360, 480, 600, 720],
  ]);
});

it('prices the minutes for which engines run, outside the stand cost', () => {
  const { terms, cost, standCost, violations, delayMinutes } = scoreWithTaxiing(towed);
  expect(terms.taxiMinutes).toBeCloseTo(3 + 8);
  expect(cost).toBeCloseTo(5.5);
  expect({ standCost, violations, delayMinutes }).toEqual({
    standCost: 0,
    violations: [],
    delayMinutes: 0,
  });
});

it.each([
  [0, [-180, -120, -60, -10], 'is faster than 30 km/h'],
  [1, [0, 300, 500], 'is faster than 6 km/h'],
  [2, [0, 120, 240, 360, 480], 'leaves under 4 min for its push-back'],
  [2, [0, 360, 420, 540, 660], 'is faster than 15 km/h'],
])('refuses route %i at %j', (index, seconds, fault) => {
  const routes = shortestRoutesOf(towed);
  const { violations } = scoreWithTaxiing(towed, routes.with(index, { ...routes[index], seconds }));
  expect(violations.map(({ message }) => message)).toEqual([expect.stringContaining(fault)]);
});

it.each([
  ['leaves', 0, undefined, 0],
  ['leaves', 0, 4, 1],
  ['leaves', -3, 4, 1],
  ['leaves', 3, 4, 1],
  ['leaves', 4, 4, 0],
  ['leaves', 4, 4.6, 1],
  ['comes', 6, undefined, 0],
  ['comes', 9, 4, 1],
  ['comes', 10, 4, 0],
  ['comes', -5, 4, 1],
  ['comes', -6, 4, 0],
])(
  'an aircraft that %s %i min after a push-back of %s min begins has %i conflict',
  (does, minutes, pushBackMinutes, count) => {
    const other = does === 'leaves' ? stay('B', 300, 600 + minutes) : stay('B', 600 + minutes, 900);
    const stands = ['1', '2'].map((name) => stand(name, { groups: ['Alley'] }));
    const problem = scenarioOf({
      stands,
      stays: [stay('A', 400, 600), other],
      rules: { pushBackMinutes },
    });
    expect(scoreStands(viewOf(problem, { A: '1', B: '2' })).terms.apronConflicts).toBe(count);
  },
);
