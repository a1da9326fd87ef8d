import {
  onStand,
  perTerm,
  standsOf,
  type ApronPlan,
  type PlanningOutcome,
  type Scenario,
  type Stay,
} from '@standplan/domain';
import { fixedTo } from './prepare';

/** Has a scenario planned. */
export type PlanScenario = (scenario: Scenario) => Promise<PlanningOutcome>;

/** It has come in, is about to, or is pinned. */
const isCommitted = ({ stretches = [] }: Stay) => stretches.some(({ fixedOn }) => fixedOn);

const firstFree = ({ stretches = [] }: Stay) =>
  stretches.findIndex(({ fixedOn }) => fixedOn === undefined);

const itineraryIn = (plan: ApronPlan, { id }: Stay) => plan.get(id) ?? onStand(null);

const isStranded = (stay: Stay, plan: ApronPlan) =>
  isCommitted(stay) && firstFree(stay) >= 0 && standsOf(itineraryIn(plan, stay)).includes(null);

/** It stays where it is for one more stretch. One that has no stand to come in on gets none at all. */
function waiting(stay: Stay): Stay {
  const { stretches = [] } = stay;
  const index = firstFree(stay);
  if (index === 0) return fixedTo(stay, onStand(null));
  const { fixedOn } = stretches[index - 1];
  return {
    ...stay,
    stretches: stretches.with(index, { ...stretches[index], fixedOn, frozen: true }),
  };
}

/** `settle` must fix a stretch that was free, so that this comes to an end. */
async function untilNoneIsStranded(
  given: Scenario,
  plan: PlanScenario,
  settle: (stay: Stay) => Promise<Stay> | Stay,
): Promise<PlanningOutcome> {
  for (let scenario = given; ;) {
    const outcome = await plan(scenario);
    const stranded = scenario.stays.filter((stay) =>
      isStranded(stay, outcome.solution.itineraries),
    );
    if (stranded.length === 0) return outcome;
    const stays: Stay[] = [];
    for (const stay of scenario.stays)
      stays.push(stranded.includes(stay) ? await settle(stay) : stay);
    scenario = { ...scenario, stays };
  }
}

/** The fewest changes that give the committed aircraft their stands, if there were no others. */
async function committedAlone(prepared: Scenario, plan: PlanScenario): Promise<ApronPlan> {
  const stays = prepared.stays.map((stay) =>
    isCommitted(stay) ? stay : fixedTo(stay, onStand(null)),
  );
  const weights = {
    ...perTerm(() => 0),
    unassigned: 1000,
    changes: 10,
    tows: 1,
    standClashes: 0,
    clashMinutes: 0,
  };
  const outcome = await untilNoneIsStranded({ ...prepared, stays, weights }, plan, waiting);
  return outcome.solution.itineraries;
}

/**
 * Plans a prepared scenario so that no aircraft that has come in is left without a stand. Such a one
 * chooses before those that are still to come, and stays where it is if it has nowhere to be towed to.
 */
export function planWithoutStranding(
  prepared: Scenario,
  plan: PlanScenario,
): Promise<PlanningOutcome> {
  let alone: ApronPlan | undefined;
  return untilNoneIsStranded(prepared, plan, async (stay) => {
    alone ??= await committedAlone(prepared, plan);
    return fixedTo(stay, itineraryIn(alone, stay));
  });
}
