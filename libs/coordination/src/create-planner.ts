import { foldedEvent, streamOf, type Planner } from '@standplan/domain';
import { PlanningRun } from './planning-run';
import type { Optimisers } from './run-context';

/** Plans stands and taxiing together, through any two optimisers. */
export const createPlanner = (optimisers: Optimisers): Planner => ({
  plan: (scenario, options, { signal, runId } = {}) =>
    streamOf(
      (emit, stop) =>
        new PlanningRun(
          optimisers,
          scenario,
          options,
          (event) => emit(foldedEvent(scenario, event)),
          runId,
        ).run(stop),
      signal,
    ),
});
