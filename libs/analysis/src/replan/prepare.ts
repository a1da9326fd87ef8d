import {
  inParts,
  planInParts,
  previousPartId,
  towMinutes,
  wholeId,
  withoutLostMovements,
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
