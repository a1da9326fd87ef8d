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
  extends CallControl, Partial<Pick<PlanningOptions, 'taxi' | 'router' | 'seeding' | 'maxRounds'>> {
  readonly allocation?: Partial<MethodOptions>;
  readonly timeLimitSeconds?: number;
  readonly onEvent?: (event: PlanningEvent) => void;
}

/** Plans a scenario to its end. If the signal aborts once there is a plan, that plan is the outcome. */
export async function plan(
  manager: Planner,
  scenario: Scenario,
  request: PlanRequest = {},
): Promise<PlanningOutcome> {
  const { signal, runId, onEvent, allocation, timeLimitSeconds, ...given } = request;
  const options = {
    ...DEFAULT_PLANNING_OPTIONS,
    ...given,
    allocation: { ...DEFAULT_PLANNING_OPTIONS.allocation, ...allocation },
    timeLimit: timeLimitSeconds === undefined ? undefined : seconds(timeLimitSeconds),
  };
  const record = new PlanningRecord(scenario);
  await record.follow(manager.plan(scenario, options, { signal, runId }), { signal, onEvent });
  return record.outcome('interrupted');
}
