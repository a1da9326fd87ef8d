import {
  inParts,
  itineraryOf,
  partsView,
  PlanView,
  scoreStands,
  standsOf,
} from '@standplan/domain';
import {
  apronPlanOf,
  arbitraryScenario,
  at,
  fourStands,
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
const planOf = (stands) => apronPlanOf(day, stands);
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

it.each(['xy 001', 'XY2', 'XY1/XY2', 'G-TEST'])(
  'finds the periods of a towed stay by %s',
  (name) => {
    const flights = {
      arrival: { number: 'XY1' },
      departure: { number: 'XY2' },
      registration: 'G-TEST',
    };
    const airport = fourStands([stay('L', '06:00', '18:00', flights)], {
      rules: { towAfterMinutes: 240 },
    });
    const explainer = new Explainer(airport, apronPlanOf(airport, { L: ['1', '3', '3'] }));
    expect(explainer.explain(name)).toMatchObject([
      { name: 'XY1/XY2', stand: '1', parts: ['arrival'] },
      { stand: '3', parts: ['parking', 'departure'] },
    ]);
    expect(explainer.explain('L#departure')).toMatchObject([{ stand: '3' }]);
  },
);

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
  'flights',
  'lengths',
  'closures',
  'sizeLimits',
  'plannerRules',
]);

it('gives the changes in cost, and the broken rules, that the scorer finds', () => {
  const property = fc.property(anyDay, fc.nat(), (scenario, seed) => {
    const given = partsView(scenario, somePlan(inParts(scenario), seed)).plan;
    const explainer = new Explainer(scenario, given);
    const { cost } = scoreStands(PlanView.of(scenario, given));
    for (const [id, itinerary] of given) {
      for (const [index, { from, options }] of explainer.explain(id).entries()) {
        // On the stand of the period before or after, the two would become one.
        for (const option of options.filter((each) => !standsOf(itinerary).includes(each.stand))) {
          const [first, ...later] = standsOf(itinerary).with(index, option.stand);
          const tows = itinerary.tows.map((tow, at) => ({ ...tow, to: later[at] }));
          const moved = scoreStands(
            PlanView.of(scenario, new Map(given).set(id, itineraryOf(first, tows))),
          );
          const breaks = moved.violations.some(({ rule, stays, periods }) =>
            stays.some((each, at) => each === id && (rule === 'tow' || periods[at].from === from)),
          );
          expect(breaks).toBe(option.state !== 'free');
          if (!breaks) expect(option.change).toBeCloseTo(moved.cost - cost, 6);
        }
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
  expect(stays).toEqual([
    { id: 'A', name: 'A', stands: [['own'], ['dearer']], costs: [0.2, 30.2] },
  ]);
  expect(scores.map(({ cost }) => cost)).toEqual([60.2, 90.2]);
});
