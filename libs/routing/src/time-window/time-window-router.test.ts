import {
  holds,
  knownConflicts,
  scoreInScenario,
  TaxiGraph,
  taxiProblemOf,
  wingspanOf,
} from '@standplan/domain';
import {
  arbitraryAirport,
  fourStands,
  planOf,
  seeded,
  slowConflictCount,
  slowLeastSpacing,
  somePlan,
  stay,
} from '@standplan/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { catalogueOf } from '../alternatives/route-catalogue';
import { TimeWindowRouter } from './time-window-router';

function routerFor(scenario) {
  const problem = taxiProblemOf(scenario);
  return new TimeWindowRouter(problem, catalogueOf(new TaxiGraph(problem.layout), problem.rules));
}

// B is in the cul-de-sac from 09:03, and turns off it at 09:06. 60 m take 21.6 s.
const meeting = fourStands([stay('A', '07:00', '09:00'), stay('B', '09:09', '11:00')]);
const plan = planOf({ A: '1', B: '2' });

it('holds a departure on its stand until the way is clear, and names who it waits for', () => {
  const routes = routerFor(meeting).route(plan);
  expect(routes.find((route) => route.stay === 'A' && route.kind === 'departure').seconds).toEqual([
    201.75, 381.75, 561.75, 741.75, 921.75,
  ]);
  expect(scoreInScenario(meeting, plan, routes).delays).toEqual([
    {
      stay: 'A',
      kind: 'departure',
      seconds: 201.8,
      causedBy: [{ stay: 'B', kind: 'arrival' }],
      runsInto: undefined,
    },
  ]);
});

it('feeds a delay back as one conflict for each taxi margin, and seeds it too', () => {
  const router = routerFor(meeting);
  expect(knownConflicts(router.explain(plan), plan)).toBeCloseTo(3 / 5);
  expect(knownConflicts(router.seed(), plan)).toBeCloseTo(3 / 5);
});

it.each([
  [60, 21.8],
  [600, 216],
])(
  'with %i m of separation, holds the second of two arrivals for %i s',
  (separationMetres, seconds) => {
    const scenario = fourStands([stay('A', '09:00', '12:00'), stay('B', '09:00', '15:00')], {
      rules: { separationMetres },
    });
    expect(scoreInScenario(scenario, plan, routerFor(scenario).route(plan)).delays).toMatchObject([
      { stay: 'B', seconds },
    ]);
  },
);

it('on random airports, gives valid routes that keep aircraft apart', () => {
  const property = fc.property(
    arbitraryAirport(24, 10),
    fc.constantFrom(0, 60, 60, 250),
    (airport, separationMetres) => {
      // A route names only nodes, so it would not tell on which of two parallel edges an aircraft is.
      const endsOf = ({ from, to }) => [from, to].sort().join();
      const { nodes, edges } = airport.layout;
      const single = edges.filter(
        (edge) => edges.find((each) => endsOf(each) === endsOf(edge)) === edge,
      );
      const scenario = {
        ...airport,
        layout: { nodes, edges: single },
        rules: { ...airport.rules, separationMetres },
      };
      const random = somePlan(scenario, 1);
      const router = routerFor(scenario);
      const routes = router.route(random);
      const { violations, terms } = scoreInScenario(scenario, random, routes);
      expect(violations.filter(({ rule }) => rule === 'route')).toEqual([]);
      expect(terms.taxiConflicts).toBe(slowConflictCount(scenario, routes));
      expect(slowLeastSpacing(scenario, routes)).toBeGreaterThanOrEqual(
        // Times are rounded to quarters of a second.
        Math.max(separationMetres - 1.5, 0.1),
      );
      expect(router.explain(random).filter((combination) => !holds(combination, random))).toEqual(
        [],
      );

      const graph = new TaxiGraph(scenario.layout);
      for (const { stay: id, nodes, seconds } of routes.filter(
        ({ kind }) => kind === 'departure',
      )) {
        const { length } = graph
          .forWingspan(wingspanOf(scenario.stays.find((each) => each.id === id)))
          .follow(nodes);
        expect(seconds.at(-1) - seconds[0]).toBeCloseTo(
          (3.6 * length) / scenario.rules.taxiSpeedKmh,
          0,
        );
      }
    },
  );
  fc.assert(property, seeded(150));
});
