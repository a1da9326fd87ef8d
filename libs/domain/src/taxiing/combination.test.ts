import { planOf } from '@standplan/testing';
import { expect, it } from 'vitest';
import { knownConflicts } from './combination';

const on = (stands, severity, cause) => ({
  members: [
    { stay: 'A', stands },
    { stay: 'B', stands: ['3'] },
  ],
  severity,
  cause,
});

it('counts a combination only when all its members hold', () => {
  expect(knownConflicts([on(['1', '2'], 2)], planOf({ A: '2', B: '3' }))).toBe(2);
  expect(knownConflicts([on(['1', '2'], 2)], planOf({ A: '2', B: null }))).toBe(0);
});

it('counts each cause once, at its most severe', () => {
  const combinations = [
    on(['1'], 1, 'x'),
    on(['1', '2'], 2, 'x'),
    on(['2'], 5, 'x'),
    on(['1'], 1),
    on(['1'], 1),
  ];
  expect(knownConflicts(combinations, planOf({ A: '1', B: '3' }))).toBe(4);
});
