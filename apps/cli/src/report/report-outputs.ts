import { ganttSvg, reportHtml, runSummaryOf, subjectOf } from '@standplan/report';
import type { Outputs, Result, Run } from '@standplan/results';
import { parseTime } from '@standplan/tables';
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
  const now = replan && parseTime(replan.now, loaded.timeZone);
  const { plan, routes } = outcome.solution;
  const snapshot = {
    ...subjectOf(loaded),
    plan,
    routes,
    run: runSummaryOf({ scenario: loaded.scenario, outcome, options, seconds: result.seconds }),
    changes: replan?.changes,
    alerts: replan?.alerts,
    now: typeof now === 'number' ? now : undefined,
  };
  return {
    'report.html': await reportHtml(snapshot, BROWSER_ASSETS),
    ...(svg && { 'gantt.svg': await ganttSvg(snapshot, BROWSER_ASSETS) }),
  };
}
