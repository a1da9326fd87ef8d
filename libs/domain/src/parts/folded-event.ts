import type { PlanningEvent } from '../ports/planner';
import type { Scenario } from '../problem/scenario';
import { foldedPlan, foldedRoutes } from './fold';
import { inParts } from './stay-parts';

/** An event of a run on the scenario in parts, with the ids that the scenario itself has. */
export function foldedEvent(scenario: Scenario, event: PlanningEvent): PlanningEvent {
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
