import { Random } from '@standplan/domain';
import {
  arbitraryCombinations,
  arbitraryScenario,
  objectiveOfPlan,
  seeded,
} from '@standplan/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { IndexedProblem } from '../model/indexed-problem';
import { Annealer } from './annealer';
import { construct } from './construct';
import { SearchState } from './search-state';

it('keeps the plan valid, and its moves add up to the change that the scorer sees', () => {
  const problems = arbitraryScenario(70, 8)
    .map((problem) => ({
      ...problem,
      weights: { ...problem.weights, peakConflicts: 0, groupPeakConflicts: 0 },
    }))
    .chain((problem) => fc.tuple(fc.constant(problem), arbitraryCombinations(problem)));
  const property = fc.property(problems, ([problem, combinations]) => {
    const indexed = new IndexedProblem(problem, combinations);
    const state = new SearchState(indexed.model);
    const objective = () =>
      objectiveOfPlan(problem, indexed.planOf(state.timeline.standOf), combinations);
    construct(state);
    const first = objective();
    const annealer = new Annealer(state, new Random(1));
    for (const temperature of [50, 2, 0.1]) {
      annealer.run(2000, temperature);
      expect(first + annealer.energy).toBeCloseTo(objective(), 6);
    }
  });
  fc.assert(property, seeded(100));
});
