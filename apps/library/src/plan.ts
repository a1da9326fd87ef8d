import {
  DEFAULT_FREEZE_MINUTES,
  replan as replanDay,
  type ReplanRequest,
} from '@standplan/analysis';
import {
  DEFAULT_PLANNING_OPTIONS,
  PlanningRecord,
  seconds,
  type CallControl,
  type MethodOptions,
  type Planner,
  type PlanningEvent,
  type PlanningOptions,
  type PlanningOutcome,
  type Scenario,
} from '@standplan/domain';

export interface PlanRequest
  extends
    Omit<CallControl, 'timeoutSeconds'>,
    Partial<Pick<PlanningOptions, 'taxi' | 'router' | 'seeding' | 'maxRounds'>> {
  readonly allocation?: Partial<MethodOptions>;
  readonly timeLimitSeconds?: number;
  /** In seconds, for one answer of the router. */
  readonly routerTimeout?: number;
  readonly onEvent?: (event: PlanningEvent) => void;
}

export function optionsOf(request: PlanRequest): PlanningOptions {
  const { allocation, timeLimitSeconds } = request;
  const usual = DEFAULT_PLANNING_OPTIONS;
  const {
    taxi = usual.taxi,
    router = usual.router,
    seeding = usual.seeding,
    maxRounds = usual.maxRounds,
  } = request;
  return {
    taxi,
    router,
    routerTimeout: seconds(request.routerTimeout ?? usual.routerTimeout),
    seeding,
    maxRounds,
    allocation: { ...usual.allocation, ...allocation },
    timeLimit: timeLimitSeconds === undefined ? undefined : seconds(timeLimitSeconds),
  };
}

/** Plans a scenario to its end. If the signal aborts once there is a plan, that plan is the outcome. */
export async function plan(
  manager: Planner,
  scenario: Scenario,
  request: PlanRequest = {},
): Promise<PlanningOutcome> {
  const { signal, runId, onEvent } = request;
  const record = new PlanningRecord(scenario);
  await record.follow(manager.plan(scenario, optionsOf(request), { signal, runId }), {
    signal,
    onEvent,
  });
  return record.outcome('interrupted');
}

/** Plans the day again, close to the published plan, by default with `search` and no feedback. A time limit is for each of its runs. */
export async function replan(
  manager: Planner,
  scenario: Scenario,
  from: ReplanRequest,
  request: PlanRequest = {},
) {
  const quick = {
    taxi: 'after',
    ...request,
    allocation: { method: 'search', ...request.allocation },
  } as const;
  const replanned = await replanDay(scenario, from, (day) => plan(manager, day, quick));
  const { now, freezeMinutes = DEFAULT_FREEZE_MINUTES } = from;
  return { ...replanned, now, freezeMinutes };
}
