import type { Planner } from '@standplan/domain';
import { checkOutputFolder, RESULT_FILES, writeResults, type Run } from '@standplan/results';
import type { LoadedScenario } from '@standplan/scenarios';
import { randomUUID } from 'node:crypto';
import { reportFiles, reportOutputs, type ReportFlags } from '../report/report-outputs';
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
) =>
  checkOutputFolder(
    out,
    [...RESULT_FILES, ...reportFiles(report)],
    [...loaded.files, ...otherInputs],
  );

export function writeRun(
  { loaded, options, out, began, report }: PlanningJob,
  made: Pick<Run, 'outcome' | 'runId' | 'replan'>,
) {
  const run = { loaded, options, ...made, seconds: +(process.uptime() - began).toFixed(3) };
  return writeResults(out, run, (result) => reportOutputs(run, result, report));
}

/** Plans one scenario, and writes its best plan however the run ends. */
export async function planScenario(planner: Planner, job: PlanningJob) {
  const runId = randomUUID();
  const { outcome, failure } = await follow(planner, job.loaded.scenario, job, runId);
  return { outcome, failure, result: await writeRun(job, { outcome, runId }) };
}
