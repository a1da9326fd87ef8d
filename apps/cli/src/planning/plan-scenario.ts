import {
  PlanningRecord,
  seconds,
  ServiceError,
  type Planner,
  type PlanningOptions,
  type PlanningOutcome,
} from '@standplan/domain';
import { writeResults, type LoadedScenario, type Result } from '@standplan/formats';
import { randomUUID } from 'node:crypto';
import type { Progress } from '../display/progress';
import { reportOutputs, type ReportFlags } from '../report/report-outputs';

export interface PlanningJob {
  readonly loaded: LoadedScenario;
  readonly options: PlanningOptions;
  readonly out: string;
  readonly report: ReportFlags;
  /** When the time limit began to run, in seconds since the process did. */
  readonly began: number;
  readonly interrupted: AbortSignal;
  readonly progress?: (record: PlanningRecord) => Progress;
}

export interface Planned {
  readonly outcome: PlanningOutcome;
  readonly result: Result;
  /** A service failed after there was a plan. */
  readonly failure?: ServiceError;
}

/** Reading the scenario and writing the results come out of the time limit too. */
function withTimeLeft({ options, loaded, began }: PlanningJob): PlanningOptions {
  if (options.timeLimit === undefined) return options;
  // A long limit can spare more, and a large schedule needs it to wind up.
  const perStay = options.timeLimit > 30 ? 2.5e-4 : 1e-4;
  const writing = 0.2 + loaded.scenario.stays.length * perStay;
  return {
    ...options,
    timeLimit: seconds(Math.max(0, began + options.timeLimit - process.uptime() - writing)),
  };
}

async function follow(
  planner: Planner,
  job: PlanningJob,
  runId: string,
): Promise<Omit<Planned, 'result'>> {
  const record = new PlanningRecord();
  const progress = job.progress?.(record);
  const stop = new AbortController();
  // An interruption takes effect once there is a plan to stop with.
  const stopIfAsked = () => {
    if (job.interrupted.aborted && record.best) stop.abort();
  };
  job.interrupted.addEventListener('abort', stopIfAsked);
  try {
    for await (const event of planner.plan(job.loaded.scenario, withTimeLeft(job), {
      signal: stop.signal,
      runId,
    })) {
      record.add(event);
      progress?.show(event);
      stopIfAsked();
    }
    return { outcome: record.outcome() };
  } catch (error) {
    if (stop.signal.aborted) return { outcome: record.outcome('interrupted') };
    if (error instanceof ServiceError && record.best)
      return { outcome: record.outcome('service-failed'), failure: error };
    throw error;
  } finally {
    job.interrupted.removeEventListener('abort', stopIfAsked);
    progress?.end();
  }
}

/** Plans one scenario, and writes its best plan however the run ends. */
export async function planScenario(planner: Planner, job: PlanningJob): Promise<Planned> {
  const { loaded, options, out, began } = job;
  const runId = randomUUID();
  const { outcome, failure } = await follow(planner, job, runId);
  const run = {
    loaded,
    options,
    outcome,
    runId,
    seconds: +(process.uptime() - began).toFixed(3),
  };
  const result = await writeResults(out, run, (made) => reportOutputs(run, made, job.report));
  return { outcome, result, failure };
}
