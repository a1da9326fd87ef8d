import { planOf, scenarioOf, stand, stay } from '@standplan/testing';
import { describe, expect, it } from 'vitest';
import { scorePlan } from '../parts/parts-view';

const broken = (parts, plan) =>
  scorePlan(scenarioOf(parts), planOf(plan)).violations.map(({ rule }) => rule);

describe('fit', () => {
  it.each([
    ['a smaller aircraft', {}, { size: 3 }, true],
    ['the largest size', {}, { size: 4 }, true],
    ['a larger aircraft', {}, { size: 5 }, false],
    ['a larger type that is allowed', { allowTypes: ['320'] }, { size: 5 }, true],
    ['a denied type', { denyTypes: ['320'] }, {}, false],
    ['a type both allowed and denied', { allowTypes: ['320'], denyTypes: ['320'] }, {}, false],
    ['a denied size', { denySizes: [4] }, {}, false],
    ['an allowed type of a denied size', { denySizes: [4], allowTypes: ['320'] }, {}, true],
    ['another terminal', { terminal: 'U' }, {}, false],
    ['a stand for all terminals', { terminal: '' }, {}, true],
    ['a stay for any terminal', {}, { terminal: '' }, true],
    ['needs that are all provided', { provides: ['a', 'b'] }, { needs: ['a', 'b'] }, true],
    ['a need that is not provided', { provides: ['a'] }, { needs: ['a', 'b'] }, false],
    ['a pin, whatever the fit', { terminal: 'U' }, { size: 9, pinnedStand: '1' }, true],
  ])('%s', (_, standParts, stayParts, valid) => {
    const parts = {
      stands: [stand('1', standParts)],
      stays: [stay('A', '08:00', '09:00', stayParts)],
    };
    expect(broken(parts, { A: '1' })).toEqual(valid ? [] : ['fit']);
  });
});

describe.each([
  ['minGap', '1'],
  ['blocking', '2'],
])('%s', (rule, second) => {
  it.each([
    ['08:30', [rule]],
    ['09:14', [rule]],
    ['09:15', []],
    ['09:16', []],
  ])('after a stay until 09:00, one from %s', (on, expected) => {
    const parts = {
      stands: [stand('1'), stand('2', { blocks: ['1'] })],
      stays: [stay('B', on, '10:00'), stay('A', '08:00', '09:00')],
    };
    expect(broken(parts, { A: '1', B: second })).toEqual(expected);
    expect(broken(parts, { B: '1', A: second })).toEqual(expected);
  });
});

it('finds each stay that a long one overlaps', () => {
  const stays = [
    stay('A', '08:00', '18:00'),
    stay('B', '09:00', '10:00'),
    stay('C', '12:00', '13:00'),
  ];
  expect(broken({ stands: [stand('1')], stays }, { A: '1', B: '1', C: '1' })).toEqual([
    'minGap',
    'minGap',
  ]);
});

it.each([
  ['1', []],
  ['2', ['pin']],
  [null, ['pin']],
])('pin: a stay pinned to 1 and put on %s', (name, expected) => {
  const parts = {
    stands: [stand('1'), stand('2')],
    stays: [stay('A', '08:00', '09:00', { pinnedStand: '1' })],
  };
  expect(broken(parts, { A: name })).toEqual(expected);
});

it.each([
  [{ A: null }, []],
  [{}, ['complete']],
  [{ A: '9' }, ['complete']],
  [{ A: '1', Z: '1' }, ['complete']],
])('complete: %j', (plan, expected) => {
  expect(broken({ stands: [stand('1')], stays: [stay('A', '08:00', '09:00')] }, plan)).toEqual(
    expected,
  );
});
