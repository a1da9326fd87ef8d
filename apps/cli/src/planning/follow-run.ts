import {
  PlanningRecord,
  ServiceError,
  type Planner,
  type PlanningOptions,
  type PlanningOutcome,
  type Scenario,
} from '@standplan/domain';
import { createProgress } from '../display/progress';
import type { Interruption } from './interruption';

export interface FollowedRun {
  readonly outcome: PlanningOutcome;
  /** A service failed after there was a plan. */
  readonly failure?: ServiceError;
}

/** Shows a run's progress, and keeps its best plan however it ends. */
export async function followRun(
  planner: Planner,
  scenario: Scenario,
  options: PlanningOptions,
  interruption: Interruption,
): Promise<FollowedRun> {
  const record = new PlanningRecord();
  const progress = createProgress(record);
  try {
    for await (const event of planner.plan(scenario, options, interruption.signal)) {
      record.add(event);
      progress.show(event);
      if (event.type === 'best') interruption.planArrived();
    }
    return { outcome: record.outcome() };
  } catch (error) {
    if (interruption.signal.aborted) return { outcome: record.outcome('interrupted') };
    if (error instanceof ServiceError && record.best)
      return { outcome: record.outcome('service-failed'), failure: error };
    throw error;
  } finally {
    progress.end();
  }
}
