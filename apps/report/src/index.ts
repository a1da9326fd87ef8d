export { reportHtml } from './report-html';
export { runSummaryOf, subjectOf } from './snapshot-of';
export { ganttSvg } from './svg';
export { checkRunFolder, writeRun, type ReportFlags } from './write-run';
