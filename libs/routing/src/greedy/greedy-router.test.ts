import {
  holds,
  knownConflicts,
  scoreInScenario,
  TaxiGraph,
  taxiProblemOf,
} from '@standplan/domain';
import {
  allPlans,
  arbitraryAirport,
  fourStands,
  layoutOf,
  planOf,
  scenarioOf,
  seeded,
  slowConflictCount,
  somePlan,
  stand,
  stay,
} from '@standplan/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { catalogueOf } from '../alternatives/route-catalogue';
import { GreedyRouter } from './greedy-router';

function setUp(scenario, singlePass = false) {
  const problem = taxiProblemOf(scenario);
  const graph = new TaxiGraph(problem.layout);
  const score = (plan, routes) => scoreInScenario(scenario, plan, routes);
  return {
    router: new GreedyRouter(problem, catalogueOf(graph, problem.rules), { singlePass }),
    conflicts: (plan, routes) => score(plan, routes).terms.taxiConflicts,
    routeFaults: (plan, routes) =>
      score(plan, routes).violations.filter(({ rule }) => rule === 'route'),
  };
}

describe('with a way round', () => {
  const layout = layoutOf(
    'IN-A 100',
    'OUT-A 100',
    'A-B 1000',
    'A-ROUND 600',
    'ROUND-B 600',
    'B-1 100',
    'B-2 100',
  );
  const plan = planOf({ LEAVING: '1', COMING: '2' });
  const detours = (leavingSize, rules = {}) => {
    const stays = [
      stay('LEAVING', '07:00', '09:00', { size: leavingSize }),
      stay('COMING', '09:06', '11:00', { size: 3 }),
    ];
    const { router } = setUp(
      scenarioOf({ stands: [stand('1'), stand('2')], stays, layout, rules }),
    );
    return router
      .route(plan)
      .filter(({ nodes }) => nodes.includes('ROUND'))
      .map((route) => `${route.stay} ${route.kind}`);
  };

  it('sends the smaller aircraft round, and no one else', () => {
    expect(detours(2)).toEqual(['LEAVING departure']);
    expect(detours(4)).toEqual(['COMING arrival']);
  });

  it('keeps the conflict when the way round is too long', () => {
    expect(detours(2, { maxDetourPercent: 16 })).toEqual([]);
  });
});

it('seeds the pairs that share a cul-de-sac, as sets of stands', () => {
  const { router } = setUp(fourStands([stay('A', '07:00', '09:00'), stay('B', '09:06', '11:00')]));
  expect([...router.seed()].map(({ members }) => members)).toEqual([
    [
      { stay: 'A', stands: ['1', '2'] },
      { stay: 'B', stands: ['1', '2'] },
    ],
    [
      { stay: 'A', stands: ['3', '4'] },
      { stay: 'B', stands: ['3', '4'] },
    ],
  ]);
});

it('seeds conflicts of long taxis, whose block times are far apart', () => {
  const stays = [stay('A', '07:00', '09:00'), stay('B', '09:58', '11:00')];
  const { router } = setUp(
    scenarioOf({
      stands: [stand('1')],
      stays,
      layout: layoutOf('IN-J 10', 'OUT-J 10', 'J-1 5000'),
    }),
  );
  expect([...router.seed()]).toHaveLength(1);
});

it('names the third movement that blocks the way round', () => {
  // Two lanes join A and B. C comes in by one or the other, and one departure is bound to each.
  const layout = layoutOf(
    'IN-A 100',
    'OUT-A 100',
    'A-N 500',
    'N-B 500',
    'A-S 500',
    'S-B 500',
    'N-1 50',
    'S-2 50',
    'B-3 50',
    'B-4 50',
  );
  const stays = [
    stay('P', '07:00', '09:00', { pinnedStand: '1' }),
    stay('Q', '06:00', '09:00', { pinnedStand: '2' }),
    stay('C', '09:06', '11:00'),
  ];
  const { router, conflicts } = setUp(
    scenarioOf({ stands: ['1', '2', '3', '4'].map((name) => stand(name)), stays, layout }),
  );
  const plan = planOf({ P: '1', Q: '2', C: '3' });
  const routes = router.route(plan);
  expect(conflicts(plan, routes)).toBe(1);
  expect(knownConflicts(router.seed(), plan)).toBe(0);
  const [knot, ...others] = router.explain(plan, routes);
  expect(others).toEqual([]);
  expect(Object.fromEntries(knot.members.map((member) => [member.stay, member.stands]))).toEqual({
    P: ['1'],
    Q: ['2'],
    C: ['3', '4'],
  });
});

it('keeps a wide aircraft off a narrow short cut', () => {
  const { nodes, edges } = layoutOf('IN-1 100', 'IN-WIDE 400', 'WIDE-1 400', 'WIDE-OUT 10');
  const layout = { nodes, edges: edges.with(0, { ...edges[0], maxWingspan: 36 }) };
  const stays = [stay('NARROW', '07:00', '08:00'), stay('WIDE', '12:00', '13:00', { size: 7 })];
  const routes = setUp(
    scenarioOf({ stands: [stand('1', { maxSize: 9 })], stays, layout }),
  ).router.route(planOf({ NARROW: '1', WIDE: '1' }));
  expect(
    routes.filter(({ kind }) => kind === 'arrival').map((route) => route.nodes.join(' ')),
  ).toEqual(['IN 1', 'IN WIDE 1']);
});

describe('on random airports', () => {
  it('gives valid routes, and each further step leaves no more conflicts', () => {
    const property = fc.property(arbitraryAirport(30, 12), (scenario) => {
      const plan = somePlan(scenario, 1);
      const { router, conflicts, routeFaults } = setUp(scenario);
      const [full, once] = [router.route(plan), setUp(scenario, true).router.route(plan)];
      expect([...routeFaults(plan, full), ...routeFaults(plan, once)]).toEqual([]);
      expect(conflicts(plan, full)).toBeLessThanOrEqual(conflicts(plan, once));
      expect(conflicts(plan, full)).toBe(slowConflictCount(scenario, full));
      expect(router.route(plan)).toEqual(full);
    });
    fc.assert(property, seeded(100));
  });

  it('explains a plan by combinations that hold in it, and prices no conflict twice', () => {
    const property = fc.property(arbitraryAirport(30, 12), (scenario) => {
      const plan = somePlan(scenario, 2);
      const { router, conflicts } = setUp(scenario);
      const routes = router.route(plan);
      const combinations = router.explain(plan, routes);
      expect(combinations.filter((combination) => !holds(combination, plan))).toEqual([]);
      expect(knownConflicts(combinations, plan)).toBeLessThanOrEqual(conflicts(plan, routes));
      expect(knownConflicts(router.seed(), plan)).toBeLessThanOrEqual(
        knownConflicts(combinations, plan),
      );
    });
    fc.assert(property, seeded(100));
  });

  it('seeds exactly the pairs that it cannot route past each other', () => {
    const property = fc.property(arbitraryAirport(3, 4), (airport) => {
      const stays = airport.stays
        .slice(0, 2)
        .map((each, index) => ({ ...each, taxisIn: index === 0, taxisOut: index === 1 }));
      const scenario = { ...airport, stays };
      const { router, conflicts } = setUp(scenario);
      const seeds = [...router.seed()];
      for (const plan of allPlans(scenario))
        expect(knownConflicts(seeds, plan)).toBe(conflicts(plan, router.route(plan)));
    });
    fc.assert(property, seeded(300));
  });
});
