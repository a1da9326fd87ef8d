import type { Violation } from '../hard-rules/violation';
import { atUsualTimes, onStand, type ApronPlan, type Itinerary } from '../plans/itinerary';
import { PlanView } from '../plans/plan-view';
import { scoreStands, scoreWithTaxiing, type Score } from '../plans/score';
import type { Scenario } from '../problem/scenario';
import type { StandProblem } from '../problem/stand-problem';
import { wholeId } from '../problem/stay';
import type { Route } from '../taxiing/route';
import { foldedRoutes, planInParts } from './fold';
import type { Plan } from './plan';
import { inParts, ownerOf, partId, periodOf } from './stay-parts';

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

/** A plan in the released spelling, with its tows at their usual times. Stays and stands that do not exist are kept. */
export function itinerariesOf(problem: StandProblem, plan: Plan): ApronPlan {
  const stays = new Map(problem.stays.map((stay) => [stay.id, stay]));
  const itineraries = new Map<string, Itinerary>();
  for (const [id, stand] of plan) {
    const stay = stays.get(id);
    if (!stay && ownerOf(id) !== id && plan.has(ownerOf(id))) continue;
    const later = (['parking', 'departure'] as const).map((kind) => partId(id, kind));
    const stands = later.map((part) => (plan.has(part) ? (plan.get(part) ?? null) : stand));
    const isTowed = stay && later.some((part) => plan.has(part) && !stays.has(part));
    itineraries.set(id, isTowed ? atUsualTimes(problem, stay, [stand, ...stands]) : onStand(stand));
  }
  return itineraries;
}

/** Scores any plan, valid or not, on its stands alone. */
export const scorePlan = (problem: StandProblem, plan: Plan): Score =>
  scoreStands(partsView(problem, plan));

const hasItineraries = (plan: Plan | ApronPlan): plan is ApronPlan =>
  [...plan.values()].some((value) => typeof value === 'object' && value !== null);

/** In a problem that is in parts, a broken rule names those that break it. */
function namingParts({ stays }: StandProblem, violations: readonly Violation[]): Violation[] {
  const ids = new Map(stays.map((stay) => [`${wholeId(stay)} ${stay.onBlock}`, stay.id]));
  return violations.map((each) => ({
    ...each,
    stays: each.stays.map((id, index) => ids.get(`${id} ${each.periods?.[index].from}`) ?? id),
  }));
}

function viewOf(scenario: Scenario, plan: Plan | ApronPlan): PlanView<Scenario> {
  if (hasItineraries(plan)) return PlanView.of(scenario, plan);
  const view = partsView(scenario, plan);
  // A plan may tow an aircraft that the optimisers would not.
  return view.strangers.some((id) => ownerOf(id) !== id && plan.has(ownerOf(id)))
    ? PlanView.of(scenario, itinerariesOf(scenario, plan))
    : view;
}

/**
 * Scores a plan against a whole scenario. With a layout but no routes, aircraft take shortest paths.
 * A plan of stands alone has its tows at their usual times.
 */
export const scoreInScenario = (
  scenario: Scenario,
  plan: Plan | ApronPlan,
  routes?: readonly Route[],
): Score => {
  const view = viewOf(scenario, plan);
  const score = scoreWithTaxiing(view, routes && foldedRoutes(scenario, routes));
  return { ...score, violations: namingParts(view.problem, score.violations) };
};
