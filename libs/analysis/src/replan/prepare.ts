import {
  inParts,
  planInParts,
  previousPartId,
  TaxiGraph,
  taxiProblemOf,
  towMinutes,
  wholeId,
  type Plan,
  type Scenario,
  type Stay,
} from '@standplan/domain';
import type { ReplanRequest } from './published';

export const DEFAULT_FREEZE_MINUTES = 30;

const withoutStand = (stay: Stay, { stands }: Scenario): Stay => ({
  ...stay,
  barredStands: stands.map(({ name }) => name),
});

/** A frozen aircraft keeps its stand even if a closure has cut it off. That end is then not routed. */
function withoutLostMovements(scenario: Scenario): Scenario {
  const problem = taxiProblemOf({
    ...scenario,
    stays: scenario.stays.filter(({ frozen }) => frozen),
  });
  if (!problem) return scenario;
  const graph = TaxiGraph.of(problem.layout);
  const lost = problem.movements.filter((movement) => !graph.hasWay(movement, movement.stands[0]));
  const isLost = (id: string, kind: string) =>
    lost.some((movement) => movement.stay === id && movement.kind === kind);
  const stays = scenario.stays.map((stay) => ({
    ...stay,
    taxisIn: stay.taxisIn && !isLost(stay.id, 'arrival'),
    taxisOut: stay.taxisOut && !isLost(stay.id, 'departure'),
  }));
  return { ...scenario, stays };
}

/** The scenario to plan on the day. It is in parts, each with its published stand, and frozen if it is too late to move. */
export function prepareReplan(scenario: Scenario, request: ReplanRequest): Scenario {
  const { now = -Infinity, freezeMinutes = DEFAULT_FREEZE_MINUTES, held } = request;
  const published = planInParts(scenario, request.published);
  const stands = new Set(scenario.stands.map(({ name }) => name));
  const frozenOn = new Map<string, string>();
  const stays = inParts(scenario).stays.map((stay): Stay => {
    const name = published.get(stay.id);
    const publishedStand = name && stands.has(name) ? name : undefined;
    if (stay.pinnedStand !== undefined) return { ...stay, publishedStand, frozen: true };
    // An aircraft that came in without a stand has been parked by hand.
    if (name === null && stay.onBlock <= now) return withoutStand(stay, scenario);
    if (publishedStand === undefined) return stay;
    const before = previousPartId(stay);
    const setsOff = stay.onBlock - (before ? towMinutes(scenario.rules) : 0);
    const staysPut =
      held?.has(stay.id) ||
      held?.has(wholeId(stay)) ||
      setsOff <= now + freezeMinutes ||
      (before && frozenOn.get(before) === publishedStand);
    if (!staysPut) return { ...stay, publishedStand };
    frozenOn.set(stay.id, publishedStand);
    return { ...stay, publishedStand, pinnedStand: publishedStand, frozen: true };
  });
  // Stays are split already, and one that was too short or pinned must not be split now.
  return withoutLostMovements({
    ...scenario,
    stays,
    rules: { ...scenario.rules, towAfterMinutes: undefined },
  });
}

/** A prepared scenario that has just one plan, which leaves only its routing to do. */
export function heldTo(prepared: Scenario, plan: Plan): Scenario {
  const stays = prepared.stays.map((stay) => {
    const pinnedStand = plan.get(stay.id);
    return pinnedStand ? { ...stay, pinnedStand } : withoutStand(stay, prepared);
  });
  return { ...prepared, stays };
}
