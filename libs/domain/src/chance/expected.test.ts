import { apronPlanOf, at, scenarioOf, stand, stay } from '@standplan/testing';
import { describe, expect, it } from 'vitest';
import { partsView } from '../parts/parts-view';
import { planOfItineraries } from '../parts/fold';
import { PlanView } from '../plans/plan-view';
import { scoreStands } from '../plans/score';
import { sum } from '../support/collections';
import { delayDraws, luckOfDay, ownLuck } from './delay-draws';
import { expectedOf } from './expected';
import { likeliestClashes } from './likeliest-clashes';
import { typicalDelays } from './typical-delays';

const STANDS = [
  stand('1', { groups: ['West'], blocks: ['2'] }),
  stand('2'),
  stand('3', { groups: ['West'] }),
  stand('4'),
];
const spread = (minutes) => ({ delays: { arrival: [], departure: [], spread: minutes } });
const either = (arrival, departure) => ({ delays: { arrival, departure, spread: 0 } });
const viewOf = (stays, stands, parts = {}) => {
  const problem = scenarioOf({ stands: STANDS, stays, ...parts });
  return PlanView.of(problem, apronPlanOf(problem, stands));
};
const expected = (...args) => {
  const view = viewOf(...args);
  return expectedOf(view, scoreStands(view));
};

it('has nothing to expect where all times hold', () => {
  expect(expected([stay('A', '08:00', '09:00')], { A: '1' })).toBeUndefined();
});

describe('a stand clash', () => {
  // A leaves on time, 15 minutes late or 16: B comes 20, 5 or 4 minutes after it.
  const stays = [
    stay('A', '08:00', '09:00', either([0, 0, 0, 0], [0, 15, 16, 40])),
    stay('B', '09:20', '10:20'),
  ];

  it.each([
    ['1', 0.5, (1 + 25) / 4],
    ['2', 0.5, (1 + 25) / 4],
    ['4', 0, 0],
  ])('with B on stand %s has the chance %d, and %d minutes', (name, standClashes, clashMinutes) => {
    expect(expected(stays, { A: '1', B: name })).toMatchObject({ standClashes, clashMinutes });
  });

  it('adds its two weights to the cost of the scheduled gap', () => {
    const weights = { standClashes: 10, clashMinutes: 2, apronConflicts: 0 };
    expect(expected(stays, { A: '1', B: '1' }, { weights }).cost).toBe(60 / 20 + 5 + 13);
  });

  it('does not happen to an aircraft that is so late that the next has gone', () => {
    const late = stay('A', '08:00', '09:00', either([145], [145]));
    expect(expected([late, stays[1]], { A: '1', B: '1' }).standClashes).toBe(0);
  });

  it('follows the normal curve under a spread', () => {
    const shaken = stays.map((each) => ({ ...each, ...spread(10) }));
    // The two must come 16 minutes nearer, and their difference has a deviation of 14.1.
    expect(expected(shaken, { A: '1', B: '1' }).standClashes).toBeCloseTo(0.1366, 3);
  });

  it('is sharp for the next hour and cautious for the evening', () => {
    const pair = (id, from) => [
      stay(`${id}1`, from, from + 60, spread(20)),
      stay(`${id}2`, from + 80, from + 140, spread(20)),
    ];
    const plan = { Soon1: '1', Soon2: '1', Late1: '4', Late2: '4' };
    const risks = (parts) =>
      likeliestClashes(viewOf([...pair('Soon', 480), ...pair('Late', 1080)], plan, parts)).map(
        ({ second, chance }) => `${second.stay.id} ${chance.toFixed(2)}`,
      );
    expect(risks().sort()).toEqual(['Late2 0.29', 'Soon2 0.29']);
    expect(risks({ now: at('08:30') })).toEqual(['Late2 0.29']);
  });

  it('does not add the usual delay to a flight that has an estimate', () => {
    const usual = either([0, 0, 0], [30, 30, 30]);
    const estimated = { departure: { scheduled: at('08:30'), estimated: at('09:00') } };
    const clashes = (more) =>
      expected([{ ...stays[0], ...usual, ...more }, stays[1]], { A: '1', B: '1' }).standClashes;
    expect([clashes({}), clashes(estimated)]).toEqual([1, 0]);
  });
});

describe('on drawn days', () => {
  const typical = typicalDelays();
  const stays = [
    stay('A', '08:00', '08:25'),
    stay('B', '08:45', '09:40'),
    stay('C', '08:10', '08:50'),
    stay('D', '09:10', '09:25'),
  ].map((each, index) => ({ ...each, ...(index % 2 ? spread(12) : { delays: typical(each) }) }));
  const plan = { A: '1', B: '1', C: '3', D: '3' };
  const rules = { pushBackMinutes: 4 };

  it('the scorer finds what was expected, on average', () => {
    const draws = stays.map((each) => delayDraws(each, 1));
    const days = Array.from({ length: 20_000 }, () => {
      const day = stays.map((each, index) => {
        const { arrival, departure } = draws[index](ownLuck);
        return { ...each, onBlock: each.onBlock + arrival, offBlock: each.offBlock + departure };
      });
      const overlaps = [day.slice(0, 2), day.slice(2)].map(([a, b]) =>
        Math.max(0, Math.min(a.offBlock, b.offBlock) + 5 - Math.max(a.onBlock, b.onBlock)),
      );
      const weights = { peakConflicts: 0 };
      const { apronConflicts } = scoreStands(viewOf(day, plan, { rules, weights })).terms;
      return [overlaps.filter(Boolean).length, sum(overlaps), apronConflicts];
    });
    const { standClashes, clashMinutes, apronConflicts } = expected(stays, plan, { rules });
    [standClashes, clashMinutes, apronConflicts].forEach((value, index) =>
      expect(sum(days.map((day) => day[index])) / days.length / value).toBeCloseTo(1, 1),
    );
  });

  it('stays are late together as far as is asked, and each as late as before', () => {
    const [a, b] = ['A', 'B'].map((id) => delayDraws(stay(id, '08:00', '12:00', spread(10)), 1));
    const weather = delayDraws(stay('weather', '08:00', '12:00', spread(100)), 1);
    const days = Array.from({ length: 20_000 }, () => {
      const luck = luckOfDay(weather(ownLuck).arrival / 100, 0.4);
      return [a(luck).arrival, b(luck).arrival];
    });
    expect(sum(days.map(([own]) => own ** 2)) / days.length / 100).toBeCloseTo(1, 1);
    expect(sum(days.map(([own, other]) => own * other)) / days.length / 100).toBeCloseTo(0.4, 1);
  });
});

it.each([[['1', '1', '1']], [['1', '4', '1']]])(
  'expects the same of a stay on %j, whole or in parts',
  (stands) => {
    const stays = [
      stay('Before', '04:00', '05:40'),
      stay('Long', '06:00', '14:00'),
      stay('After', '14:20', '15:20'),
    ];
    const whole = viewOf(
      stays.map((each) => ({ ...each, ...spread(40) })),
      { Before: '1', Long: stands, After: '1' },
      { rules: { towAfterMinutes: 300 } },
    );
    const parts = partsView(whole.problem, planOfItineraries(whole.plan));
    const [a, b] = [whole, parts].map((view) => expectedOf(view, scoreStands(view)));
    expect(parts.periods).toHaveLength(5);
    expect(a.standClashes).toBeGreaterThan(0.5);
    expect(b.cost).toBeCloseTo(a.cost, 9);
  },
);
