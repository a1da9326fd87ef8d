import {
  arbitraryCombinations,
  arbitraryScenario,
  bruteForce,
  objectiveOfPlan,
  seeded,
} from '@standplan/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { loadSolver } from '../mip/load-solver';
import { IndexedProblem } from '../model/indexed-problem';
import { pairwiseFormulation } from './pairwise-formulation';
import { pathFormulation } from './path-formulation';
import { prove } from './prove';

const withCombinations = (maxStays, maxStands) =>
  arbitraryScenario(maxStays, maxStands).chain((problem) =>
    fc.tuple(fc.constant(problem), arbitraryCombinations(problem)),
  );
const control = { shouldStop: () => false, report() {} };

it('never bounds above the optimum, and finds it under any cutoff that is higher', async () => {
  const property = fc.asyncProperty(
    withCombinations(6, 3),
    fc.constantFrom(0.01, 1, 100),
    async ([problem, combinations], room) => {
      const optimum = bruteForce(problem, combinations);
      const indexed = new IndexedProblem(problem, combinations);
      const task = { model: indexed.model, cutoff: optimum + room, deadline: Infinity };
      expect((await prove(task, control)).lowerBound).toBeLessThanOrEqual(optimum + 1e-6);

      const { assignment, lowerBound } = await prove(
        { ...task, mip: { solver: 'highs', maxColumns: Infinity } },
        control,
      );
      expect(objectiveOfPlan(problem, indexed.planOf(assignment), combinations)).toBeCloseTo(
        optimum,
        3,
      );
      expect(lowerBound).toBeLessThanOrEqual(optimum + 1e-6);
    },
  );
  await fc.assert(property, seeded(200));
});

it('gets one optimum from both formulations and both solvers, with nothing ruled out', async () => {
  const options = { deadline: Infinity, absoluteGap: 1e-7, shouldStop: () => false };
  const property = fc.asyncProperty(withCombinations(10, 4), async ([problem, combinations]) => {
    const indexed = new IndexedProblem(problem, combinations);
    const objectives = [];
    for (const [solver, formulate, tight] of [
      ['highs', pairwiseFormulation, false],
      ['highs', pathFormulation, false],
      ['highs', pathFormulation, true],
      ['jslp', pairwiseFormulation, false],
      ['jslp', pathFormulation, false],
    ]) {
      const formulation = formulate(indexed.model);
      const { values, lowerBound } = (await loadSolver(solver)).solve(formulation.program, {
        ...options,
        tight,
      });
      objectives.push(
        objectiveOfPlan(problem, indexed.planOf(formulation.assignmentOf(values)), combinations),
      );
      expect(lowerBound).toBeCloseTo(objectives[0], 4);
    }
    for (const objective of objectives) expect(objective).toBeCloseTo(objectives[0], 4);
  });
  await fc.assert(property, seeded(80));
});
