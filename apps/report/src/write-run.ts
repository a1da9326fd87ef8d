import {
  checkOutputFolder,
  RESULT_FILES,
  writeResults,
  type Outputs,
  type Result,
  type Run,
} from '@standplan/results';
import { reportHtml } from './report-html';
import { runSummaryOf, subjectOf } from './snapshot-of';
import { ganttSvg } from './svg';

export interface ReportFlags {
  /** Whether to write the Gantt chart as a picture too. */
  readonly svg?: boolean;
}

async function reportOutputs(
  run: Run,
  result: Result,
  assets: URL,
  { svg }: ReportFlags,
): Promise<Outputs> {
  const { loaded, options, outcome, replan } = run;
  const { itineraries, routes } = outcome.solution;
  const snapshot = {
    ...subjectOf(loaded),
    itineraries,
    routes,
    run: runSummaryOf({ scenario: loaded.scenario, outcome, options, seconds: result.seconds }),
    changes: replan?.changes,
    alerts: replan?.alerts,
    now: replan?.now,
  };
  return {
    'report.html': await reportHtml(snapshot, assets),
    ...(svg && { 'gantt.svg': await ganttSvg(snapshot, assets) }),
  };
}

/** Fails if a run's files could not be written, or would replace one of its inputs. */
export const checkRunFolder = (folder: string, inputs: readonly string[], { svg }: ReportFlags) =>
  checkOutputFolder(
    folder,
    [...RESULT_FILES, 'report.html', ...(svg ? ['gantt.svg'] : [])],
    inputs,
  );

/** All the files of a run. `assets` is the folder of the built scripts and styles. */
export const writeRun = (folder: string, run: Run, assets: URL, flags: ReportFlags) =>
  writeResults(folder, run, (result) => reportOutputs(run, result, assets, flags));
