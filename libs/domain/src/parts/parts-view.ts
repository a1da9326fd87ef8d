import type { ApronPlan } from '../plans/itinerary';
import { PlanView } from '../plans/plan-view';
import { scoreStands, scoreWithTaxiing, type Score } from '../plans/score';
import type { Scenario } from '../problem/scenario';
import type { StandProblem } from '../problem/stand-problem';
import type { Route } from '../taxiing/route';
import { foldedRoutes, planInParts } from './fold';
import type { Plan } from './plan';
import { inParts, periodOf } from './stay-parts';

/** A plan in either spelling, with a period for each part. Its `plan` gives the itineraries. */
export function partsView<Problem extends StandProblem>(
  given: Problem,
  plan: Plan,
): PlanView<Problem> {
  const problem = inParts(given);
  const stands = planInParts(given, plan);
  const ids = new Set(problem.stays.map(({ id }) => id));
  return new PlanView(
    problem,
    problem.stays.map((stay) => ({ ...periodOf(problem, stay), standName: stands.get(stay.id) })),
    [...stands.keys()].filter((id) => !ids.has(id)),
  );
}

/** Scores any plan, valid or not, on its stands alone. */
export const scorePlan = (problem: StandProblem, plan: Plan): Score =>
  scoreStands(partsView(problem, plan));

const hasItineraries = (plan: Plan | ApronPlan): plan is ApronPlan =>
  [...plan.values()].some((value) => typeof value === 'object' && value !== null);

/**
 * Scores a plan against a whole scenario. With a layout but no routes, aircraft take shortest paths.
 * A plan of stands alone has its tows at their usual times.
 */
export const scoreInScenario = (
  scenario: Scenario,
  plan: Plan | ApronPlan,
  routes?: readonly Route[],
): Score =>
  scoreWithTaxiing(
    hasItineraries(plan) ? PlanView.of(scenario, plan) : partsView(scenario, plan),
    routes && foldedRoutes(scenario, routes),
  );
