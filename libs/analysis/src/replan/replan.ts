import {
  exclusion,
  foldedPlan,
  foldedRoutes,
  inParts,
  PlanView,
  separation,
  stayLabel,
  wholeId,
  type Alert,
  type Plan,
  type PlanningOutcome,
  type ReplanRecord,
  type Scenario,
} from '@standplan/domain';
import { changedStays, changesOf, neededChanges } from './changes';
import { Disturbances } from './disturbances';
import { heldTo, prepareReplan } from './prepare';
import type { ReplanRequest } from './published';

export interface Replanned extends ReplanRecord {
  readonly outcome: PlanningOutcome;
}

/** Leaves out what is over. */
function alertsOf(scenario: Scenario, prepared: Scenario, plan: Plan, now = -Infinity): Alert[] {
  const view = new PlanView(prepared, plan);
  const given = new Map(inParts(scenario).stays.map((stay) => [stay.id, stay]));
  const clashes = separation(view)
    .map(({ stays, message }) => ({ stays: stays.flatMap((id) => view.stay(id) ?? []), message }))
    .filter(({ stays }) =>
      stays.every(({ offBlock }) => offBlock + scenario.rules.minGapMinutes > now),
    )
    .map(({ stays, message }) => ({ stays: stays.map(wholeId), message }));
  const misplaced = view.placements.flatMap(({ stay, stand }) => {
    const own = given.get(stay.id);
    if (!own || !stay.frozen || stay.offBlock <= now) return [];
    const found = own.pinnedStand === undefined && exclusion(own, stand, scenario.plannerRules);

    const text = stay.cutOff
      ? 'has no open way to or from the runway'
      : found && found.misfit !== 'barred' && found.text;
    return text
      ? [
          {
            stays: [wholeId(stay)],
            message: `${stayLabel(stay)} is on stand ${stand.name}, which ${text}`,
          },
        ]
      : [];
  });
  return [...clashes, ...misplaced];
}

/** The plan with every change undone that no disturbance calls for; undefined if there is none such. */
function withoutNeedlessChanges(
  scenario: Scenario,
  disturbances: Disturbances,
  plan: Plan,
): Plan | undefined {
  const view = new PlanView(scenario, plan);
  const changed = changedStays(scenario, disturbances, view);
  const needed = neededChanges(disturbances, view, changed);
  if (needed.size === changed.length) return undefined;
  return new Map(
    view.problem.stays.map((stay) => [
      stay.id,
      (needed.has(wholeId(stay)) ? view : disturbances.view).standOf(stay)?.name ?? null,
    ]),
  );
}

/**
 * Plans the day again, close to the published plan. `plan` has a scenario planned, and is called a
 * second time, only to route, if the first plan had changes that were not needed.
 */
export async function replan(
  scenario: Scenario,
  request: ReplanRequest,
  plan: (scenario: Scenario) => Promise<PlanningOutcome>,
): Promise<Replanned> {
  const disturbances = new Disturbances(scenario, request);
  const prepared = prepareReplan(scenario, request);
  let outcome = await plan(
    disturbances.areNone ? heldTo(prepared, disturbances.view.plan) : prepared,
  );
  // A plan that was held is the best of one, which says nothing.
  if (disturbances.areNone)
    outcome = {
      ...outcome,
      baseline: outcome.baseline && { ...outcome.baseline, lowerBound: undefined },
    };
  const trimmed = withoutNeedlessChanges(scenario, disturbances, outcome.solution.plan);
  if (trimmed) {
    const { solution, baseline, planWithoutFeedback } = await plan(heldTo(prepared, trimmed));
    outcome = {
      ...outcome,
      solution,
      planWithoutFeedback,
      baseline: baseline && { ...baseline, lowerBound: outcome.baseline?.lowerBound },
    };
  }
  const { solution } = outcome;
  return {
    outcome: {
      ...outcome,
      solution: {
        ...solution,
        plan: foldedPlan(scenario, solution.plan),
        routes: solution.routes && foldedRoutes(scenario, solution.routes),
      },
    },
    changes: changesOf(scenario, request, solution.plan),
    alerts: alertsOf(scenario, prepared, solution.plan, request.now),
    frozen: new Set(prepared.stays.filter(({ frozen }) => frozen).map(wholeId)).size,
  };
}
