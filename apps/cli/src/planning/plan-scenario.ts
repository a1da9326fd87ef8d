import type { Planner } from '@standplan/domain';
import { checkRunFolder, writeRun, type ReportFlags } from '@standplan/report';
import type { Run } from '@standplan/results';
import type { LoadedScenario } from '@standplan/scenarios';
import { randomUUID } from 'node:crypto';
import { BROWSER_ASSETS } from '../assets';
import { follow, type RunSettings } from './follow';

export interface PlanningJob extends RunSettings {
  readonly loaded: LoadedScenario;
  readonly out: string;
  readonly report: ReportFlags;
}

/** Fails before any work if the job's files could not be written, or would replace an input. */
export const checkOutputs = (
  { loaded, out, report }: PlanningJob,
  otherInputs: readonly string[] = [],
) => checkRunFolder(out, [...loaded.files, ...otherInputs], report);

export function writeJob(
  { loaded, options, out, began, report }: PlanningJob,
  made: Pick<Run, 'outcome' | 'runId' | 'replan'>,
) {
  const run = { loaded, options, ...made, seconds: +(process.uptime() - began).toFixed(3) };
  return writeRun(out, run, BROWSER_ASSETS, report);
}

/** Plans one scenario, and writes its best plan however the run ends. */
export async function planScenario(planner: Planner, job: PlanningJob) {
  const runId = randomUUID();
  const { outcome, failure } = await follow(planner, job.loaded.scenario, job, runId);
  return { outcome, failure, result: await writeJob(job, { outcome, runId }) };
}
