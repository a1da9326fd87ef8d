// What the server tells the page.
import type { Plan } from '@standplan/domain';
import type { Subject } from '@standplan/views';
import type { Step } from './edits/step';

export const EXPORTS = {
  'plan.csv': 'Stands, as a table',
  'plan.xlsx': 'Stands, as a workbook',
  'tows.csv': 'Tows, for the crews',
  'changes.csv': 'What moved, and why',
  'routes.csv': 'Taxi routes',
  'schedule.csv': 'The schedule, with your delays',
  'closures.csv': 'All closures, with yours',
  'report.html': 'The report, to mail or print',
  'gantt.svg': 'The chart, as a picture',
};
export type ExportName = keyof typeof EXPORTS;

/** A scenario as its files have it. The fingerprint changes whenever what was read does. */
export interface OpenedSubject extends Subject {
  readonly fingerprint: string;
  /** The stands that the schedule records, if any. */
  readonly recorded?: Plan;
  /** The ids of the stays that it leaves out as cancelled. */
  readonly cancelled: readonly string[];
}

/** A scenario that has been opened before. */
export interface Recent {
  readonly key: string;
  readonly name: string;
  /** Where its files are, in words. */
  readonly place: string;
}

export interface Progress {
  /** In milliseconds since 1970. */
  readonly began: number;
  readonly timeLimit?: number;
  readonly rounds: number;
  readonly stopping: boolean;
  readonly best?: {
    readonly cost: number;
    readonly unassigned: number;
    readonly conflicts?: number;
  };
  /** The id under which the best plan so far can be fetched. */
  readonly preview?: string;
}

export interface ProjectStatus {
  readonly key: string;
  readonly fingerprint: string;
  readonly steps: readonly Step[];
  /** How many of the steps are not undone. */
  readonly done: number;
  /** What was guessed, or left out, in reading the files. */
  readonly notes: readonly string[];
  /** The names of those that have changed since they were read. */
  readonly changedFiles: readonly string[];
  readonly planning?: Progress;
  /** Why the last planning failed. */
  readonly failure?: string;
}

/** Sent whole to every page, whenever any of it changes. */
export interface Status {
  /** From `--time-limit`. */
  readonly timeLimit?: number;
  readonly recent: readonly Recent[];
  readonly project?: ProjectStatus;
}

/** The body of any answer that is not a success. */
export interface Refusal {
  readonly messages: readonly string[];
}
