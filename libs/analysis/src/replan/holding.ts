import {
  itineraryOf,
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

/**
 * Plans a prepared scenario so that no aircraft that has come in is left without a stand. One that
 * has nowhere to be towed to stays where it is, and the rest is planned again around it.
 */
export async function planWithoutStranding(
  prepared: Scenario,
  plan: PlanScenario,
): Promise<PlanningOutcome> {
  let scenario = prepared;
  for (let round = 1; ; round++) {
    const outcome = await plan(scenario);
    const { itineraries } = outcome.solution;
    // After the second round every such aircraft is fixed, so there is no fourth.
    if (round === 3 || !scenario.stays.some((stay) => isStranded(stay, itineraries)))
      return outcome;
    const stays = scenario.stays.map((stay) => {
      if (isStranded(stay, itineraries)) return fixedTo(stay, stayingPut(stay));
      const own = round === 2 && isPresent(stay) && itineraries.get(stay.id);
      return own ? fixedTo(stay, own) : stay;
    });
    scenario = { ...scenario, stays };
  }
}
