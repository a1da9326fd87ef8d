import { ganttSvg, reportHtml, runSummaryOf, subjectOf } from '@standplan/report';
import type { Outputs, Result, Run } from '@standplan/results';
import type { Command } from 'commander';
import { BROWSER_ASSETS } from './assets';

export interface ReportFlags {
  readonly svg?: boolean;
}

export const withReportOptions = (command: Command) =>
  command.option('--svg', 'also write the Gantt chart as a picture, gantt.svg');

export const reportFiles = ({ svg }: ReportFlags) => ['report.html', ...(svg ? ['gantt.svg'] : [])];

export async function reportOutputs(
  run: Run,
  result: Result,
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
    'report.html': await reportHtml(snapshot, BROWSER_ASSETS),
    ...(svg && { 'gantt.svg': await ganttSvg(snapshot, BROWSER_ASSETS) }),
  };
}
