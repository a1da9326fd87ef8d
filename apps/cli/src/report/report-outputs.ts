import type { Outputs, Result, Run } from '@standplan/formats';
import type { Command } from 'commander';

export interface ReportFlags {
  readonly svg?: boolean;
}

export const withReportOptions = (command: Command) => command;

export const reportFiles: (flags: ReportFlags) => string[] = () => [];

export const reportOutputs: (
  run: Run,
  result: Result,
  flags: ReportFlags,
) => Promise<Outputs> = () => Promise.resolve({});
