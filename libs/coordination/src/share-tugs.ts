import { partsView, slidTows, withTowsAt, type Plan, type Scenario } from '@standplan/domain';
import type { Allowance, RunContext } from './run-context';

export interface WithTugsShared {
  readonly scenario: Scenario;
  /** The plan that the times were chosen for. */
  readonly start?: Plan;
  /** On plans with tows at their usual times and no limit; Infinity if no tow has moved. */
  readonly lowerBound?: number;
}

/**
 * Optimisers choose among tows at fixed times. So under `maxTowsAtOnce` the day is first planned
 * without the limit, and the tows of that plan are moved apart. The scenario is in parts.
 */
export async function shareTugs(
  context: RunContext,
  scenario: Scenario,
  allowance: Allowance,
): Promise<WithTugsShared> {
  const { rules, stays } = scenario;
  const maySlide = stays.some(({ part, frozen }) => part && part.kind !== 'arrival' && !frozen);
  if (rules.maxTowsAtOnce === undefined || !maySlide) return { scenario, lowerBound: Infinity };
  const unlimited = { ...scenario, rules: { ...rules, maxTowsAtOnce: undefined } };
  const { plan, lowerBound } = await context.allocate(unlimited, allowance, {});
  const times = slidTows(partsView(scenario, plan));
  return {
    scenario: withTowsAt(scenario, times),
    start: plan,
    lowerBound: times.size > 0 ? lowerBound : Infinity,
  };
}
