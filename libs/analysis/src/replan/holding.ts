import {
  itineraryOf,
  perTerm,
  standsOf,
  type ApronPlan,
  type Itinerary,
  type PlanningOutcome,
  type Scenario,
  type Stay,
} from '@standplan/domain';
import { fixedTo } from './prepare';

/** Has a scenario planned. */
export type PlanScenario = (scenario: Scenario) => Promise<PlanningOutcome>;

const isPresent = ({ stretches = [] }: Stay) => !!stretches.at(0)?.fixedOn;

/** It keeps what is fixed, and is otherwise never moved. */
function stayingPut({ stretches = [] }: Stay): Itinerary {
  const tows = stretches.flatMap(({ tow, fixedOn }) =>
    tow && fixedOn ? { ...tow, to: fixedOn } : [],
  );
  return itineraryOf(stretches.at(0)?.fixedOn ?? null, tows);
}

const isStranded = (stay: Stay, plan: ApronPlan) =>
  isPresent(stay) && standsOf(plan.get(stay.id) ?? stayingPut(stay)).includes(null);

/** Plans again and again, each time with the aircraft that were stranded fixed, so it comes to an end. */
async function untilNoneIsStranded(
  scenario: Scenario,
  plan: PlanScenario,
  refuge: (stay: Stay) => Promise<Itinerary> | Itinerary,
): Promise<PlanningOutcome> {
  const stays = [...scenario.stays];
  const fixed = new Set<string>();
  for (;;) {
    const outcome = await plan({ ...scenario, stays: [...stays] });
    const stranded = stays.filter(
      (stay) => !fixed.has(stay.id) && isStranded(stay, outcome.solution.itineraries),
    );
    if (stranded.length === 0) return outcome;
    for (const stay of stranded) {
      stays[stays.indexOf(stay)] = fixedTo(stay, await refuge(stay));
      fixed.add(stay.id);
    }
  }
}

/** The fewest changes that give a stand to each aircraft that has come in, if the others only keep their pins. */
async function presentFirst(prepared: Scenario, plan: PlanScenario): Promise<ApronPlan> {
  const stays = prepared.stays.map((stay) => {
    const stretches = stay.stretches?.map((each) => ({ ...each, fixedOn: each.fixedOn ?? null }));
    return isPresent(stay) ? stay : { ...stay, stretches };
  });
  const weights = { ...perTerm(() => 0), unassigned: 1000, changes: 10, tows: 1 };
  const outcome = await untilNoneIsStranded({ ...prepared, stays, weights }, plan, stayingPut);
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
  let first: ApronPlan | undefined;
  return untilNoneIsStranded(prepared, plan, async (stay) => {
    first ??= await presentFirst(prepared, plan);
    return first.get(stay.id) ?? stayingPut(stay);
  });
}
