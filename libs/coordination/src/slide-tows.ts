import {
  partsView,
  slidesForRoom,
  slidesForTugs,
  withTowsAt,
  type Plan,
  type Scenario,
} from '@standplan/domain';
import type { Allowance, RunContext } from './run-context';

export interface WithTowsSlid {
  readonly scenario: Scenario;
  /** The plan that the times were chosen for. Absent if no tow may slide. */
  readonly start?: Plan;
}

/**
 * Optimisers choose among tows at fixed times. So under `maxTowsAtOnce` the day is first planned
 * without the limit, and tows are moved: to where that makes room, and then apart. The scenario is in parts.
 */
export async function slideTows(
  context: RunContext,
  given: Scenario,
  allowance: Allowance,
): Promise<WithTowsSlid> {
  const { rules, stays } = given;
  const maySlide = stays.some(({ part, frozen }) => part && part.kind !== 'arrival' && !frozen);
  if (rules.maxTowsAtOnce === undefined || !maySlide) return { scenario: given };
  const unlimited = (scenario: Scenario, start?: Plan) =>
    context.allocate({ ...scenario, rules: { ...rules, maxTowsAtOnce: undefined } }, allowance, {
      start,
    });
  const first = await unlimited(given);
  const roomy = withTowsAt(given, slidesForRoom(partsView(given, first.plan)));
  const second = roomy === given ? first : await unlimited(roomy, first.plan);
  const [timed, { plan }] = second.objective < first.objective ? [roomy, second] : [given, first];
  return { scenario: withTowsAt(timed, slidesForTugs(partsView(timed, plan))), start: plan };
}
