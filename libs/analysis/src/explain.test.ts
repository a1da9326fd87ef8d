import { inParts, occupationsOf, PlanView, scorePlan } from '@standplan/domain';
import {
  arbitraryScenario,
  at,
  fourStands,
  planOf,
  scenarioOf,
  seeded,
  somePlan,
  stand,
  stay,
  withApronRules,
} from '@standplan/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { comparePlans } from './compare';
import { Explainer } from './explain';

const day = scenarioOf({
  stands: [
    stand('own', { maxSize: 5 }),
    stand('dearer', { kind: 'remote', maxSize: 5 }),
    stand('taken', { blocks: ['blocked'] }),
    stand('blocked', { maxSize: 5 }),
    stand('small', { maxSize: 3 }),
    stand('shut', { closures: [{ from: at(0), until: at(999), reason: 'paint' }] }),
    stand('quiet'),
  ],
  stays: [
    stay('A', '08:00', '09:00'),
    stay('B', '08:30', '10:00'),
    stay('HUGE', '08:00', '09:00', { size: 12 }),
  ],
  plannerRules: [{ name: 'Noise', when: {}, effect: 'forbid', stands: ['quiet'], weight: 0 }],
});
const plan = planOf({ A: 'own', B: 'taken', HUGE: null });

it('says what each other stand would cost, or what excludes it', () => {
  const [{ reason, terms, options }] = new Explainer(day, plan).explain('A');
  expect(reason).toBe(
    'It is the cheapest of 2 free stands; the next, dearer, would cost 30.00 more. Stand taken would suit it better, but is taken by B.',
  );
  expect(terms).toEqual({ size: 0.2 });
  expect(options).toMatchObject([
    { stand: 'dearer', state: 'free', change: 30, terms: { remote: 30 } },
    { stand: 'taken', state: 'taken', by: ['B'], changeIfFree: -0.2 },
    { stand: 'blocked', state: 'taken', text: 'is blocked by B on stand taken' },
    { stand: 'small', state: 'excluded', text: 'does not take size 4' },
    { stand: 'shut', rule: 'closure', text: 'is closed (paint)' },
    { stand: 'quiet', rule: 'plannerRule', text: 'is forbidden by the rule "Noise"' },
  ]);
});

it.each([
  ['HUGE', {}, 'It has no stand: no stand open to it can take size 12.'],
  ['A', { A: 'dearer' }, 'Stand own is free, and would cost 30.00 less.'],
  ['A', { A: 'shut' }, 'It should not be here: stand shut is closed (paint).'],
])('explains %s after the edit %j', (id, edit, reason) => {
  expect(new Explainer(day, new Map([...plan, ...planOf(edit)])).explain(id)).toMatchObject([
    { reason },
  ]);
});

it('refuses an id that the schedule lacks', () => {
  expect(() => new Explainer(day, plan).explain('Z')).toThrow('The schedule has no stay "Z"');
});

it('counts the taxi conflict that makes a smaller stand the dearer one', () => {
  const airport = fourStands([stay('OUT', '07:00', '09:00'), stay('IN', '09:06', '11:00')]);
  const [{ options }] = new Explainer(airport, planOf({ OUT: '1', IN: '3' })).explain('IN');
  expect(options.find((option) => option.stand === '2').terms).toEqual({
    size: -0.2,
    taxiConflicts: 0.5,
  });
});

const anyDay = withApronRules(arbitraryScenario(12, 4), [
  'tows',
  'closures',
  'sizeLimits',
  'plannerRules',
]);

it('gives the changes in cost, and the broken rules, that the scorer finds', () => {
  const property = fc.property(anyDay, fc.nat(), (scenario, seed) => {
    const given = somePlan(inParts(scenario), seed);
    const explainer = new Explainer(scenario, given);
    const { cost } = scorePlan(scenario, given);
    for (const { parts } of occupationsOf(new PlanView(scenario, given))) {
      for (const option of explainer.explain(parts[0].id)[0].options) {
        const moved = scorePlan(
          scenario,
          new Map([...given, ...parts.map(({ id }) => [id, option.stand])]),
        );
        const breaks = moved.violations.some(({ stays }) =>
          parts.some(({ id }) => stays.includes(id)),
        );
        expect(breaks).toBe(option.state !== 'free');
        if (!breaks) expect(option.change).toBeCloseTo(moved.cost - cost, 6);
      }
    }
  });
  fc.assert(property, seeded(60));
});

it('compares two plans term by term and stay by stay', () => {
  const { terms, stays, scores } = comparePlans(
    day,
    { plan },
    { plan: planOf({ A: 'dearer', B: 'taken', HUGE: null }) },
  );
  expect(terms.filter(({ change }) => change !== 0)).toEqual([
    { name: 'remote', weight: 30, values: [0, 1], change: 30 },
  ]);
  expect(stays).toEqual([{ id: 'A', stands: [['own'], ['dearer']], costs: [0.2, 30.2] }]);
  expect(scores.map(({ cost }) => cost)).toEqual([60.2, 90.2]);
});
