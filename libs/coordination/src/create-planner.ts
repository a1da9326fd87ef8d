import {
  foldedPlan,
  foldedRoutes,
  inParts,
  streamOf,
  type Planner,
  type PlanningEvent,
  type Scenario,
} from '@standplan/domain';
import { PlanningRun } from './planning-run';
import type { Optimisers } from './run-context';

/** The run knows stays that may be towed by their parts alone. The caller gets its own ids back. */
function folded(scenario: Scenario, event: PlanningEvent): PlanningEvent {
  if (event.type !== 'best' || inParts(scenario) === scenario) return event;
  const { plan, routes } = event.solution;
  return {
    ...event,
    solution: {
      ...event.solution,
      plan: foldedPlan(scenario, plan),
      routes: routes && foldedRoutes(scenario, routes),
    },
  };
}

/** Plans stands and taxiing together, through any two optimisers. */
export const createPlanner = (optimisers: Optimisers): Planner => ({
  plan: (scenario, options, { signal, runId } = {}) =>
    streamOf(
      (emit, stop) =>
        new PlanningRun(
          optimisers,
          inParts(scenario),
          options,
          (event) => emit(folded(scenario, event)),
          runId,
        ).run(stop),
      signal,
    ),
});
