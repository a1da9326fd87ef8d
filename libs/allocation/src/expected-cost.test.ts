import {
  DEFAULT_METHOD_OPTIONS,
  expectedOf,
  inParts,
  METHODS,
  movementsOf,
  Outlook,
  partsView,
  Random,
  scoreStands,
  sum,
  typicalDelays,
  wholeId,
} from '@standplan/domain';
import { allPlans, arbitraryScenario, seeded, withApronRules } from '@standplan/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { allocate } from './allocate';

/** Risks too small to matter are left out of the model. */
const SLACK = 0.05;
const typical = typicalDelays(12);

function withChances(given, seed) {
  const random = new Random(seed);
  const stays = given.stays.map((stay) => ({
    ...stay,
    delays: random.pick([typical(stay), { arrival: [], departure: [], spread: 15 }]),
  }));
  const problem = inParts({
    ...given,
    stays,
    rules: { ...given.rules, pushBackMinutes: random.pick([undefined, 4]) },
  });
  const stands = problem.stands.map(({ name }) => name);
  const flows = ['arrival', 'departure'].map((kind) => ({
    movements: movementsOf(problem.stays).flatMap((each) =>
      each.kind === kind ? { stay: each.stay.id, kind } : [],
    ),
    stands,
    costs: stands.map(() => random.below(3) / 4),
  }));
  const meetings = [
    [0, 1],
    [1, 1],
  ].map(([first, second]) => {
    const from = Array.from({ length: stands.length ** 2 }, () => random.below(60) - 40);
    return {
      first,
      second,
      from,
      until: from.map((least) => least + random.below(20)),
      costs: from.map(() => random.below(3)),
    };
  });
  return { problem, prices: { flows, meetings } };
}

/** By the domain's scorer, and the prices as their contract words them. */
function expectedCost({ problem, prices: { flows, meetings } }, plan) {
  const view = partsView(problem, plan);
  const score = scoreStands(view);
  if (score.violations.some(({ unavoidable }) => !unavoidable)) return Infinity;
  const all = movementsOf(problem.stays);
  const placed = flows.map(({ movements, stands }) =>
    movements
      .map(({ stay, kind }) => ({
        ...all.find((each) => each.stay.id === stay && each.kind === kind),
        place: stands.indexOf(plan.get(stay)),
      }))
      .filter(({ place }) => place >= 0),
  );
  const own = placed.flatMap((movements, flow) =>
    movements.map(({ place }) => flows[flow].costs[place]),
  );
  const met = meetings.flatMap(({ first, second, from, until, costs }) =>
    placed[first].flatMap((a, index) =>
      placed[second].slice(first === second ? index + 1 : 0).map((b) => {
        const cell = a.place * problem.stands.length + b.place;
        if (wholeId(a.stay) === wholeId(b.stay)) return 0;
        return costs[cell] * Outlook.of(problem).chanceOfOffset(a, b, from[cell], until[cell]);
      }),
    ),
  );
  return (expectedOf(view, score) ?? score).standCost + sum(own) + sum(met);
}

const run = ({ problem, prices }, options) =>
  allocate(problem, { ...DEFAULT_METHOD_OPTIONS, prices, ...options });
const cases = (scenarios) =>
  fc.tuple(scenarios, fc.nat()).map(([given, seed]) => withChances(given, seed));

it.each(METHODS)('%s gives valid plans at their expected cost', async (method) => {
  const property = fc.asyncProperty(
    cases(fc.oneof(arbitraryScenario(14, 5), withApronRules(arbitraryScenario(6, 4)))),
    async (given) => {
      const { plan, objective } = await run(given, { method, effort: 0.2 });
      const cost = expectedCost(given, plan);
      expect(cost).toBeLessThan(Infinity);
      expect(objective).toBeLessThanOrEqual(cost + 1e-6);
      expect(objective).toBeGreaterThan(cost - 4 * SLACK);
    },
  );
  await fc.assert(property, seeded(15));
});

it.each(['path', 'pairwise'])(
  'exact with %s equals brute force, and proves it',
  async (formulation) => {
    const property = fc.asyncProperty(cases(arbitraryScenario(5, 3)), async (given) => {
      const lowest = Math.min(
        ...Array.from(allPlans(given.problem), (plan) => expectedCost(given, plan)),
      );
      // With no search to speak of, the solver has to find the plan too.
      const { plan, lowerBound } = await run(given, { method: 'exact', formulation, effort: 0 });
      expect(expectedCost(given, plan)).toBeLessThan(lowest + SLACK);
      expect(lowerBound).toBeLessThanOrEqual(lowest + 1e-6);
      expect(lowerBound).toBeGreaterThan(lowest - SLACK);
    });
    await fc.assert(property, seeded(40));
  },
);
