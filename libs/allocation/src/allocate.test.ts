import { DEFAULT_METHOD_OPTIONS, HORIZONS, METHODS, provesOptimal } from '@standplan/domain';
import {
  arbitraryCombinations,
  arbitraryScenario,
  bruteForce,
  FIVE_FLIGHTS,
  fourStands,
  objectiveOfPlan,
  planOf,
  scenarioOf,
  seeded,
  stand,
  stay,
} from '@standplan/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { allocate } from './allocate';

const run = (problem, options, control) =>
  allocate(problem, { ...DEFAULT_METHOD_OPTIONS, ...options }, control);
const withCombinations = (maxStays, maxStands) =>
  arbitraryScenario(maxStays, maxStands).chain((problem) =>
    fc.tuple(fc.constant(problem), arbitraryCombinations(problem)),
  );

describe.each(METHODS)('method %s', (method) => {
  it('returns and reports only valid plans, at the objective that the scorer gives them', async () => {
    const property = fc.asyncProperty(withCombinations(24, 6), async ([problem, combinations]) => {
      const reported = [];
      const result = await run(
        problem,
        { method, combinations, effort: 0.2 },
        { onProgress: (each) => reported.push(each) },
      );
      for (const { plan, objective } of [...reported, result]) {
        expect(objective).toBeCloseTo(objectiveOfPlan(problem, plan, combinations), 6);
        expect(result.objective).toBeLessThanOrEqual(objective + 1e-9);
      }
    });
    await fc.assert(property, seeded(60));
  });

  it('gives the same plan for the same seed', async () => {
    const property = fc.asyncProperty(arbitraryScenario(20, 5), async (problem) => {
      expect(await run(problem, { method, seed: 7, effort: 0.2 })).toEqual(
        await run(problem, { method, seed: 7, effort: 0.2 }),
      );
    });
    await fc.assert(property, seeded(10));
  });

  it('gives a valid plan with no time at all, and when stopped at once', async () => {
    const property = fc.asyncProperty(arbitraryScenario(20, 5), async (problem) => {
      for (const result of [
        await run(problem, { method, timeLimit: 0 }),
        await run(problem, { method }, { signal: AbortSignal.abort() }),
      ]) {
        expect(objectiveOfPlan(problem, result.plan)).toBeLessThan(Infinity);
      }
    });
    await fc.assert(property, seeded(20));
  });

  it('keeps a starting plan that it cannot better, and mends one that is not valid', async () => {
    const problem = fourStands([stay('A', '08:00', '09:00'), stay('B', '08:30', '10:00')]);
    for (const start of [planOf({ A: '2', B: '1' }), planOf({ A: '1', B: '2' })]) {
      expect((await run(problem, { method, start })).plan).toEqual(start);
    }
    const { plan } = await run(problem, { method, start: planOf({ A: '1', B: '1', GONE: '7' }) });
    expect(objectiveOfPlan(problem, plan)).toBe(0);
  });

  it('avoids a combination only where that is cheaper than paying for it', async () => {
    const problem = fourStands([
      stay('A', '08:00', '09:00', { pinnedStand: '1' }),
      stay('B', '08:30', '10:00'),
    ]);
    const members = [
      { stay: 'A', stands: ['1'] },
      { stay: 'B', stands: ['2'] },
    ];
    expect(
      (await run(problem, { method, combinations: [{ members, severity: 1 }] })).objective,
    ).toBeCloseTo(0.2);
    expect(
      (await run(problem, { method, combinations: [{ members, severity: 0.2 }] })).objective,
    ).toBeCloseTo(0.1);
  });

  it('plans an empty day, and a day on which nothing fits', async () => {
    expect(await run(scenarioOf({ stands: [stand('1')] }), { method })).toMatchObject({
      plan: new Map(),
      objective: 0,
    });
    const { plan } = await run(fourStands([stay('A', '08:00', '09:00', { size: 9 })]), { method });
    expect(plan).toEqual(planOf({ A: null }));
  });
});

describe('on tiny problems', () => {
  it.each([
    [{ method: 'exact', solver: 'highs' }, 150],
    [{ method: 'exact', solver: 'jslp' }, 100],
    [{ method: 'exact', formulation: 'pairwise' }, 80],
    [{ method: 'exact', formulation: 'pairwise', solver: 'jslp' }, 50],
    [{ method: 'exact', formulation: 'pairwise', tieBreaks: ['index', 'position'] }, 50],
  ])('%j equals brute force, and proves it', async (options, runs) => {
    // With next to no search first, the solver has to find the optimum itself.
    const property = fc.asyncProperty(withCombinations(6, 3), async ([problem, combinations]) => {
      const { objective, lowerBound } = await run(problem, { ...options, combinations, effort: 0 });
      const optimum = bruteForce(problem, combinations);
      expect(objective).toBeCloseTo(optimum, 3);
      expect(lowerBound).toBeLessThanOrEqual(optimum + 1e-6);
      expect(provesOptimal(lowerBound, objective)).toBe(true);
    });
    await fc.assert(property, seeded(runs));
  });

  it('auto gives a bound that is true, and calls a plan optimal only when it is', async () => {
    const property = fc.asyncProperty(withCombinations(6, 3), async ([problem, combinations]) => {
      const { objective, lowerBound = 0 } = await run(problem, { combinations, effort: 0 });
      const optimum = bruteForce(problem, combinations);
      expect(lowerBound).toBeLessThanOrEqual(optimum + 1e-6);
      expect(provesOptimal(lowerBound, objective) ? objective : optimum).toBeCloseTo(optimum, 3);
    });
    await fc.assert(property, seeded(150));
  });

  it('search, which promises no optimum, finds it nine times in ten', async () => {
    let found = 0;
    for (const [problem, combinations] of fc.sample(withCombinations(6, 3), seeded(100))) {
      const { objective } = await run(problem, { method: 'search', combinations, effort: 5 });
      if (objective < bruteForce(problem, combinations) + 1e-6) found++;
    }
    expect(found).toBeGreaterThanOrEqual(90);
  });
});

it('proves the same optimum in parts and by levels of the peak as the pairwise model does whole', async () => {
  const property = fc.asyncProperty(withCombinations(36, 7), async ([problem, combinations]) => {
    const pairwise = await run(problem, { method: 'exact', formulation: 'pairwise', combinations });
    const path = await run(problem, { method: 'exact', combinations, effort: 0 });
    expect(path.objective).toBeCloseTo(pairwise.objective, 2);
    expect(provesOptimal(path.lowerBound, path.objective)).toBe(true);
    expect((await run(problem, { combinations, effort: 0 })).lowerBound ?? 0).toBeLessThanOrEqual(
      pairwise.objective + 1e-6,
    );
  });
  await fc.assert(property, seeded(25));
});

describe.each(HORIZONS)('the horizon %s', (horizon) => {
  const sized = (time, count) => ({
    method: 'horizon',
    horizon,
    shift: horizon.endsWith('time')
      ? { amount: time, unit: 'minutes' }
      : { amount: count, unit: 'stays' },
  });

  it.each(['highs', 'jslp'])(
    "plans the thesis's five flights at the optimum on %s",
    async (solver) => {
      const problem = scenarioOf({
        stands: [stand('1'), stand('2'), stand('3', { maxSize: 6 })],
        stays: FIVE_FLIGHTS,
      });
      expect((await run(problem, { ...sized(60, 2), solver, effort: 0 })).objective).toBeCloseTo(
        bruteForce(problem),
      );
    },
  );

  it('keeps every rule across its windows', async () => {
    const property = fc.asyncProperty(withCombinations(30, 4), async ([problem, combinations]) => {
      const { plan, objective } = await run(problem, {
        ...sized(40, 3),
        combinations,
        effort: 0.1,
      });
      expect(objective).toBeCloseTo(objectiveOfPlan(problem, plan, combinations), 6);
    });
    await fc.assert(property, seeded(25));
  });
});

it('says that a problem is too large for jslp, and what to use instead', async () => {
  const problem = fourStands(
    Array.from({ length: 100 }, (_, index) => stay(`S${index}`, 20 * index, 20 * index + 45)),
  );
  await expect(run(problem, { method: 'exact', solver: 'jslp' })).rejects.toThrow(
    /jslp.*--solver highs.*--method horizon/,
  );
  const windows = {
    method: 'horizon',
    solver: 'jslp',
    horizon: 'dynamic-count',
    shift: { amount: 5, unit: 'stays' },
  };
  expect(objectiveOfPlan(problem, (await run(problem, windows)).plan)).toBeLessThan(Infinity);
});
