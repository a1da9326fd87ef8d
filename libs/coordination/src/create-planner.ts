import { streamOf, type Planner } from '@standplan/domain';
import { PlanningRun } from './planning-run';
import type { Optimisers } from './workshop';

/** Plans stands and taxiing together, through any two optimisers. */
export const createPlanner = (optimisers: Optimisers): Planner => ({
  plan: (scenario, options, { signal, runId } = {}) =>
    streamOf(
      (emit, stop) => new PlanningRun(optimisers, scenario, options, emit, runId).run(stop),
      signal,
    ),
});
