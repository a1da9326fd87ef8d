import {
  byOnBlock,
  horizonWindows,
  seconds,
  secondsUntil,
  shareOfTime,
  type HorizonWindow,
  type MethodOptions,
  type Plan,
  type Scenario,
  type Stay,
  type StopReason,
} from '@standplan/domain';
import { PlanEvaluator, type Evaluated } from './plan-evaluator';
import type { FeedbackList } from './feedback-list';
import { FeedbackLoop, type RoundFigures } from './feedback-loop';
import type { RunContext } from './run-context';

/** A schedule whose arrivals span more than this is planned in windows by `auto` too. */
const LONG_MINUTES = 2.5 * 1440;
const DAILY = {
  horizon: 'static-time',
  window: { amount: 115, unit: 'percent' },
  shift: { amount: 100, unit: 'percent' },
} as const;
/** No taxi is so long that stays further apart than this meet. */
const REACH_MINUTES = 120;

/** The windows in which to run the loop. One: no horizon. */
export function loopWindows(stays: readonly Stay[], options: MethodOptions): HorizonWindow[] {
  const inOrder = stays.toSorted(byOnBlock);
  const isLong =
    inOrder.length > 0 && inOrder[inOrder.length - 1].onBlock - inOrder[0].onBlock > LONG_MINUTES;
  if (options.method !== 'horizon' && !(options.method === 'auto' && isLong))
    return [{ from: 0, keepEnd: stays.length, end: stays.length }];
  return horizonWindows(inOrder, options.method === 'horizon' ? options : DAILY);
}

export interface RecedingSetup {
  readonly scenario: Scenario;
  readonly feedback: FeedbackList;
  readonly deadline: number;
  readonly onRound: (round: RoundFigures, window: number) => void;
}

/** A window's stays, with the kept ones that still matter pinned, and later pins that are in their way. */
function windowScenario(
  scenario: Scenario,
  stays: readonly Stay[],
  { from, end }: HorizonWindow,
  plan: Plan,
): Scenario {
  const { rules, timings = [] } = scenario;
  const gaps = [rules, ...timings].map(({ minGapMinutes = 0 }) => minGapMinutes);
  const reach = Math.max(REACH_MINUTES, rules.preferredGapMinutes, ...gaps);
  const own = stays.slice(from, end);
  const lastOff = own.reduce((last, stay) => Math.max(last, stay.offBlock), -Infinity);
  const carried = stays.slice(0, from).flatMap((stay) => {
    const pinnedStand = plan.get(stay.id);
    return pinnedStand && stay.offBlock + reach > own[0].onBlock ? [{ ...stay, pinnedStand }] : [];
  });
  const later = stays
    .slice(end)
    .filter((stay) => stay.pinnedStand !== undefined && stay.onBlock < lastOff + reach);
  return { ...scenario, stays: [...carried, ...own, ...later] };
}

/**
 * The loop inside a receding horizon (section 7.6 of the thesis), with one feedback list for all
 * windows. Each starts from the plan so far, which at first is the one made without feedback.
 */
export async function recedingLoop(
  context: RunContext,
  { scenario, feedback, deadline, onRound }: RecedingSetup,
  windows: readonly HorizonWindow[],
  baseline: Plan,
): Promise<{ plan: Plan; stopReason: StopReason }> {
  const stays = scenario.stays.toSorted(byOnBlock);
  const plan = new Map(baseline);
  let stopReason: StopReason = 'converged';
  for (const [index, window] of windows.entries()) {
    const work = windows.slice(index).reduce((total, { from, end }) => total + end - from, 0);
    let best: Evaluated | undefined;
    const loop = new FeedbackLoop(context, {
      evaluator: new PlanEvaluator(context, windowScenario(scenario, stays, window, plan)),
      feedback,
      deadline: shareOfTime(deadline, (window.end - window.from) / work),
      grace: secondsUntil(deadline),
      overrides: { method: 'auto' },
      onEvaluated: (evaluated) => (best = best && best.merit <= evaluated.merit ? best : evaluated),
      onRound: (round) => onRound(round, index + 1),
    });
    const reason = await loop.run(plan);
    if (reason !== 'converged') stopReason = reason;
    for (const [stay, stand] of best?.solution.plan ?? []) plan.set(stay, stand);
    // A window that had no time leaves stays of two plans side by side, which the gate service mends.
    if (best) continue;
    const mended = await context.allocate(
      scenario,
      { deadline, share: 0, effort: 0 },
      { start: plan, method: 'search', timeLimit: seconds(0) },
    );
    for (const [stay, stand] of mended.plan) plan.set(stay, stand);
  }
  return { plan, stopReason };
}
