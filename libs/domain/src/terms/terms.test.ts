import { fourStands, planOf, scenarioOf, stand, stay } from '@standplan/testing';
import { describe, expect, it } from 'vitest';
import { scoreInScenario, scorePlan } from '../parts/parts-view';
import { PRESETS } from '../problem/weights';

const termsOf = (parts, plan) => scorePlan(scenarioOf(parts), planOf(plan)).terms;
const morning = stay('A', '08:00', '09:00');

const routedScore = (scenario, plan) => scoreInScenario(scenario, planOf(plan));

it('unassigned counts the stays with no stand', () => {
  const stays = [morning, stay('B', '08:00', '09:00'), stay('C', '08:00', '09:00')];
  expect(termsOf({ stands: [stand('1')], stays }, { A: '1', B: null, C: null }).unassigned).toBe(2);
});

it('remote counts the stays on a remote stand', () => {
  const parts = { stands: [stand('1'), stand('2', { kind: 'remote' })], stays: [morning] };
  expect(termsOf(parts, { A: '1' }).remote).toBe(0);
  expect(termsOf(parts, { A: '2' }).remote).toBe(1);
});

describe('gap', () => {
  it.each([
    ['09:15', {}, 4],
    ['09:59', {}, 60 / 59],
    ['10:00', {}, 0],
    ['09:00', { minGapMinutes: 0 }, 60],
    ['09:14', {}, 0],
  ])('until 09:00, then from %s, with rules %j', (on, rules, expected) => {
    const parts = { stands: [stand('1')], stays: [morning, stay('B', on, '11:00')], rules };
    expect(termsOf(parts, { A: '1', B: '1' }).gap).toBe(expected);
  });

  it('prices successive stays only', () => {
    const stays = [morning, stay('B', '09:15', '09:20'), stay('C', '09:40', '11:00')];
    expect(termsOf({ stands: [stand('1')], stays }, { A: '1', B: '1', C: '1' }).gap).toBe(4 + 3);
  });
});

describe('size', () => {
  const stands = [
    stand('1', { maxSize: 6 }),
    stand('2', { maxSize: 8 }),
    stand('3', { maxSize: 12, terminal: 'U' }),
  ];

  it("divides the spare size by the largest in the stand's terminal", () => {
    expect(termsOf({ stands, stays: [morning] }, { A: '1' }).size).toBe(2 / 8);
  });

  it('is never negative', () => {
    expect(
      termsOf({ stands, stays: [{ ...morning, size: 9, pinnedStand: '1' }] }, { A: '1' }).size,
    ).toBe(0);
  });
});

describe('airline', () => {
  const stands = [
    stand('1'),
    stand('2'),
    stand('3', { terminal: 'U' }),
    stand('4', { terminal: 'V' }),
  ];
  const history = [
    { airline: 'X', stand: '1', count: 5 },
    { airline: 'Y', stand: '2', count: 20 },
    { airline: 'X', stand: '3', count: 100 },
  ];

  it.each([
    ['1', 1 - 5 / 20],
    ['2', 1],
    ['3', 0],
    ['4', 0],
  ])('on stand %s', (name, expected) => {
    expect(termsOf({ stands, history, stays: [morning] }, { A: name }).airline).toBe(expected);
  });
});

describe('conflicts on the apron', () => {
  const stands = [
    stand('1', { groups: ['G', 'H'] }),
    stand('2', { groups: ['G', 'H'] }),
    stand('3', { groups: ['G'] }),
    stand('4', { groups: ['K'] }),
  ];

  it.each([
    ['08:54', '2', 0],
    ['08:55', '2', 1],
    ['09:05', '2', 1],
    ['09:06', '2', 0],
    ['09:00', '4', 0],
    ['09:00', null, 0],
  ])('apronConflicts: a departure at 09:00, and an arrival at %s on %s', (on, name, expected) => {
    const terms = termsOf(
      { stands, stays: [morning, stay('B', on, '11:00')] },
      { A: '1', B: name },
    );
    expect(terms).toMatchObject({ apronConflicts: expected, peakConflicts: expected + 1 });
  });

  it("groupPeakConflicts adds up each group's own peak", () => {
    const stays = [morning, stay('B', '09:01', '11:00'), stay('C', '12:00', '13:00')];
    expect(termsOf({ stands, stays }, { A: '1', B: '3', C: '4' }).groupPeakConflicts).toBe(
      2 + 1 + 1,
    );
  });

  it('a tow is no movement, and a short stay does not meet itself', () => {
    const stays = [stay('A', '08:57', '09:00'), stay('B', '09:00', '11:00', { taxisIn: false })];
    expect(termsOf({ stands, stays }, { A: '1', B: '2' })).toMatchObject({
      apronConflicts: 0,
      peakConflicts: 1,
    });
  });

  it.each([
    ['1', {}, 3],
    ['4', {}, 2],
    ['4', { pinnedStand: '4' }, 1],
  ])(
    'peakConflicts: two arrivals in a group, and a departure from %s with %j',
    (name, parts, expected) => {
      const stays = [
        { ...morning, ...parts },
        stay('B', '09:01', '11:00'),
        stay('C', '09:02', '12:00'),
      ];
      expect(termsOf({ stands, stays }, { A: name, B: '2', C: '3' }).peakConflicts).toBe(expected);
    },
  );
});

describe('taxiConflicts', () => {
  // A leaves stand 1 and passes W at 09:03 and A at 09:06. B passes A six minutes before on-block
  // and W three before, so they are at W together for 09:06, and at A for 09:12.
  it.each([
    ['09:00', '2', 0],
    ['09:01', '2', 1],
    ['09:09', '2', 1],
    ['09:17', '2', 1],
    ['09:18', '2', 0],
    ['09:09', '3', 0],
  ])('an arrival at %s on stand %s', (on, name, expected) => {
    expect(
      routedScore(fourStands([morning, stay('B', on, '11:00')]), { A: '1', B: name }).terms
        .taxiConflicts,
    ).toBe(expected);
  });

  it("does not count a stay's own two movements", () => {
    expect(
      routedScore(fourStands([stay('A', '08:00', '08:02')]), { A: '1' }).terms.taxiConflicts,
    ).toBe(0);
  });
});

it('cost is the weighted sum, and standCost leaves taxi conflicts out', () => {
  const scenario = fourStands([morning, stay('B', '09:06', '11:00'), stay('C', '05:00', '06:00')], {
    weights: PRESETS.neuman,
  });
  const { cost, standCost } = routedScore(scenario, { A: '1', B: '2', C: null });
  expect(standCost).toBe(60);
  expect(cost).toBe(60 + 1 / 60);
});
