import { GateClient } from '@standplan/client';
import { DEFAULT_METHOD_OPTIONS, inParts, scoreInScenario, withinReach } from '@standplan/domain';
import {
  arbitraryAirport,
  at,
  bruteForce,
  fourStands,
  planOf,
  seeded,
  stand,
  stay,
  withApronRules,
} from '@standplan/testing';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { startServices } from './support/services';

let services;
beforeAll(async () => {
  services = await startServices();
});
afterAll(() => services.close());

const RULES = ['tows', 'closures', 'sizeLimits', 'plannerRules'];

/** Every fourth edge is closed for an hour, and pins go, since a closure could cut them off. */
const withWorks = (scenario) =>
  withinReach({
    ...scenario,
    stays: scenario.stays.map((each) => ({ ...each, pinnedStand: undefined })),
    layout: {
      ...scenario.layout,
      edges: scenario.layout.edges.map((edge, index) =>
        index % 4 === 3
          ? {
              ...edge,
              closures: [{ from: at(10 * index), until: at(10 * index + 60), reason: '' }],
            }
          : edge,
      ),
    },
  });

it.each([
  ['greedy', 'auto'],
  ['time-window', 'search'],
  ['greedy', 'horizon'],
])(
  'the loop with router %s and method %s keeps every rule, tows and closed taxiways included',
  async (router, method) => {
    let tows = 0;
    const property = fc.asyncProperty(
      withApronRules(arbitraryAirport(10, 4), RULES).map(withWorks),
      async (scenario) => {
        const { solution } = await services.plan(scenario, {
          router,
          allocation: { method },
          maxRounds: 4,
        });
        const score = scoreInScenario(scenario, solution.plan, solution.routes);
        expect(score.violations).toEqual([]);
        expect(solution.cost).toBeCloseTo(score.cost, 9);
        tows += solution.routes.filter((route) => route.stay.includes('#tow')).length;
      },
    );
    await fc.assert(property, seeded(25));
    expect(tows).toBeGreaterThan(0);
  },
);

it('the gate service alone gets every rule over the wire', async () => {
  const client = new GateClient(services.gate.address);
  onTestFinished(() => client.close());
  const problems = withApronRules(arbitraryAirport(4, 3)).filter(
    (problem) => inParts(problem).stays.length <= 6,
  );
  const property = fc.asyncProperty(problems, async (problem) => {
    const { objective } = await client.allocate(problem, {
      ...DEFAULT_METHOD_OPTIONS,
      method: 'exact',
    });
    expect(objective).toBeCloseTo(bruteForce(problem), 4);
  });
  await fc.assert(property, seeded(40));
});

it('feeds back the conflict of a tow, and parks the aircraft elsewhere', async () => {
  // The tow from stand 1 at 06:45 would meet EARLY on its way out of the other cul-de-sac.
  const remote = { kind: 'remote' };
  const scenario = fourStands(
    [
      stay('LONG', '06:00', '18:00', { taxisIn: false, taxisOut: false }),
      stay('SHORT', '11:00', '12:00'),
      stay('EARLY', '05:00', '06:54', { pinnedStand: '4' }),
    ],
    {
      stands: [
        stand('1'),
        stand('3', remote),
        stand('2', remote),
        stand('4', { ...remote, maxSize: 1 }),
      ],
      rules: { towAfterMinutes: 180 },
    },
  );
  const { solution, baseline } = await services.plan(scenario);
  expect(baseline.terms.taxiConflicts).toBe(1);
  expect(solution.terms).toMatchObject({ tows: 2, taxiConflicts: 0 });
  expect(solution.plan).toEqual(
    planOf({ LONG: '1', 'LONG#parking': '2', 'LONG#departure': '1', SHORT: '1', EARLY: '4' }),
  );
});

it.each([
  [
    { plannerRules: [{ name: 'r', when: {}, effect: 'avoid', stands: ['9'], weight: 1 }] },
    'the rule "r" names "9"',
  ],
  [
    { plannerRules: [{ name: 'r', when: {}, effect: 'avoid', stands: ['1'], weight: NaN }] },
    'the weight of the rule "r" is NaN',
  ],
  [
    { stands: [stand('1', { sizeLimits: [{ fromSize: 4, stand: '9', maxSize: 1 }] })] },
    'limits the size on "9"',
  ],
  [
    { stands: [stand('1', { closures: [{ from: at(60), until: at(0), reason: '' }] })] },
    'does not end after it begins',
  ],
])('refuses %j', async (parts, message) => {
  await expect(services.plan(fourStands([stay('A', '08:00', '09:00')], parts))).rejects.toThrow(
    message,
  );
});
