import {
  asOf,
  brokenRules,
  planOfItineraries,
  PlanView,
  scoreWithTaxiing,
  type ApronPlan,
  type Baseline,
  type Minutes,
  type PlanningOutcome,
  type ReplanRecord,
  type Scenario,
} from '@standplan/domain';
import { alertsOf, mendsNothing } from './alerts';
import { changedStays, changesOf, neededChanges } from './changes';
import { dayAsKnown } from './day-as-known';
import { Disturbances, freeStands } from './disturbances';
import { planWithoutStranding, type PlanScenario } from './holding';
import { withKeptRoutes } from './kept-routes';
import { heldTo, prepare } from './prepare';
import type { ReplanRequest } from './request';

export interface PlannedDay {
  /** As it is known now, which is what the outcome is a plan of. */
  readonly scenario: Scenario;
  readonly outcome: PlanningOutcome;
}

export type Replanned = PlannedDay & ReplanRecord;

/**
 * The plan with every change undone that no disturbance calls for; undefined if there is none such.
 * It lacks the stays with no stand for which that leaves one free.
 */
function withoutNeedlessChanges(
  disturbances: Disturbances,
  plan: ApronPlan,
): ApronPlan | undefined {
  const { problem } = disturbances.view;
  const { request } = disturbances;
  const view = PlanView.of(problem, plan);
  const changed = changedStays(disturbances, view);
  const isFutile =
    disturbances.areOnlyBrokenRules && mendsNothing(disturbances.view, view, request.now);
  const needed = isFutile ? new Map() : neededChanges(disturbances, view, changed);
  if (needed.size === changed.length) return undefined;
  const trimmed = new Map(
    problem.stays.map(({ id }) => [
      id,
      (needed.has(id) ? view : disturbances.view).itineraryOf(id),
    ]),
  );
  if (isFutile) return trimmed;
  const after = PlanView.of(problem, trimmed);
  // A tow that is put back may want a tug that a needed one has taken.
  if (brokenRules(after).length > brokenRules(view).length) return undefined;
  for (const period of after.periods) {
    const { stand, stay, from } = period;
    const isToCome = from > (request.now ?? -Infinity) && !stay.pins;
    if (!stand && isToCome && freeStands(after, period).length > 0) trimmed.delete(stay.id);
  }
  return trimmed;
}

function onTheDay(outcome: PlanningOutcome, prepared: Scenario, now?: Minutes): PlanningOutcome {
  const { solution } = outcome;
  const routes = solution.routes && withKeptRoutes(solution.routes, prepared);
  const itineraries = now === undefined ? solution.itineraries : asOf(solution.itineraries, now);
  return {
    ...outcome,
    solution: { ...solution, itineraries, routes, plan: planOfItineraries(itineraries) },
  };
}

const withBound = (outcome: PlanningOutcome, from?: Baseline): PlanningOutcome => ({
  ...outcome,
  baseline: outcome.baseline && {
    ...outcome.baseline,
    lowerBound: from?.lowerBound,
    expectedLowerBound: from?.expectedLowerBound,
  },
});

/** Routing what is left of a day can come out worse than routing it whole did. Routes that wait are the router's to judge. */
function onPublishedRoutes(
  outcome: PlanningOutcome,
  { view, request }: Disturbances,
): PlanningOutcome {
  const { solution } = outcome;
  const routes = request.publishedRoutes;
  if (!routes || !solution.routes || solution.delayMinutes > 0) return outcome;
  const { cost, standCost, terms, delayMinutes, violations } = scoreWithTaxiing(view, routes);
  return violations.length === 0 && delayMinutes === 0 && cost <= solution.cost
    ? { ...outcome, solution: { ...solution, routes, cost, standCost, terms } }
    : outcome;
}

async function closeToPublished(
  disturbances: Disturbances,
  prepared: Scenario,
  plan: PlanScenario,
): Promise<PlanningOutcome> {
  // A plan that was held is the best of one, which says nothing.
  if (disturbances.areNone)
    return onPublishedRoutes(
      withBound(await plan(heldTo(prepared, disturbances.view.plan))),
      disturbances,
    );
  const outcome = await planWithoutStranding(prepared, plan);
  const trimmed = withoutNeedlessChanges(
    disturbances,
    onTheDay(outcome, prepared, disturbances.request.now).solution.itineraries,
  );
  if (!trimmed) return outcome;
  const { stopReason, rounds, seededCombinations, baseline } = outcome;
  const routed = withBound(await plan(heldTo(prepared, trimmed)), baseline);
  return { ...routed, stopReason, rounds, seededCombinations };
}

/**
 * Plans the day again, close to the published plan. `plan` is called again while a plan leaves an
 * aircraft on the ground without a stand and, only to route, if it had changes that were not needed.
 */
export async function replan(
  given: Scenario,
  request: ReplanRequest,
  plan: PlanScenario,
): Promise<Replanned> {
  const day = dayAsKnown(given, request);
  const disturbances = new Disturbances(day, request);
  const prepared = prepare(disturbances);
  const planned = await closeToPublished(disturbances, prepared, plan);
  const outcome = onTheDay(planned, prepared, request.now);
  const view = PlanView.of(day.scenario, outcome.solution.itineraries);
  return {
    scenario: day.scenario,
    outcome,
    changes: changesOf(disturbances, view),
    alerts: [...alertsOf(view, outcome.solution.routes, request.now), ...day.alerts],
    frozen: prepared.stays.filter(({ stretches }) => stretches?.some(({ frozen }) => frozen))
      .length,
  };
}

/** Plans from scratch, but for what is pinned, held or too late to move. */
export async function planAfresh(
  given: Scenario,
  request: ReplanRequest,
  plan: PlanScenario,
): Promise<PlannedDay> {
  const day = dayAsKnown(given, request);
  const prepared = prepare(new Disturbances(day, request));
  const stays = prepared.stays.map((stay) => ({
    ...stay,
    publishedDepartureStand: undefined,
    stretches: stay.stretches?.map((stretch) => ({ ...stretch, publishedStand: undefined })),
  }));
  const outcome = await planWithoutStranding({ ...prepared, stays }, plan);
  return { scenario: day.scenario, outcome: onTheDay(outcome, prepared, request.now) };
}
