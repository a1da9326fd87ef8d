import { scorePlan, shortestRoutes, TaxiGraph, taxiProblemOf, type Plan, type Route, type Scenario, type Score } from '@standplan/domain';

/** Scores a plan from outside. With a layout but no routes, aircraft take shortest paths. */
export function scoreGivenPlan(scenario: Scenario, plan: Plan, routes?: readonly Route[]): Score {
  const problem = taxiProblemOf(scenario);
  if (!problem) return scorePlan(scenario, plan);
  const graph = new TaxiGraph(problem.layout);
  return scorePlan(scenario, plan, { problem, graph, routes: routes ?? shortestRoutes(problem, graph, plan) });
}
