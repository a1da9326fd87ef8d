// What the server tells the page.
import {
  standsOf,
  type Change,
  type Itinerary,
  type Minutes,
  type Plan,
  type Stay,
} from '@standplan/domain';
import type { Snapshot, Subject } from '@standplan/views';
import * as z from 'zod';
import type { Step, Taken } from './edits/step';

export const EXPORTS = {
  'plan.csv': 'Stands, as a table',
  'plan.xlsx': 'Stands, as a workbook',
  'tows.csv': 'Tows, for the crews',
  'changes.csv': 'What moved, and why',
  'routes.csv': 'Taxi routes',
  'schedule.csv': 'The schedule, with its news and your edits',
  'stands.csv': 'The stands, with your edits',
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
  /** Its days and size. */
  readonly about?: string;
  /** When it was last opened, in ISO form. */
  readonly opened: string;
}

/** How to read raw files. These are the options of `standplan init`. */
export const ImportChoices = z
  .strictObject({
    airport: z.string(),
    firstDay: z.string(),
    lastDay: z.string(),
    timeZone: z.string(),
    timesIn: z.string(),
    dateOrder: z.enum(['day-first', 'month-first', 'year-first']),
    sheet: z.string(),
    encoding: z.string(),
    defaultSize: z.int(),
    column: z.record(z.string(), z.string()),
  })
  .partial();
export type ImportChoices = z.infer<typeof ImportChoices>;

export interface ImportPreview {
  readonly columns: readonly { heading: string; example: string; readAs?: string }[];
  readonly faults: readonly string[];
  /** Absent if there are faults. */
  readonly read?: {
    readonly notes: readonly string[];
    readonly zone: string;
    readonly stands: number;
    readonly stays: number;
    readonly days: readonly string[];
    /** Of the first few stays: the flights, the type and the two block times. */
    readonly sample: readonly (readonly string[])[];
  };
}

/** How a day is run. What is left out stays as it is. */
export const RunChoice = z
  .object({
    /** Changes wait until a planner publishes them. */
    approval: z.boolean(),
    /** The time of day is this machine's, or that of the feed's last message. */
    clock: z.enum(['wall', 'feed']),
    freezeMinutes: z.int().min(0).max(1440),
  })
  .partial();
export type RunChoice = z.infer<typeof RunChoice>;

export interface RunStatus extends Required<RunChoice> {
  readonly now: Minutes;
  /** How many changes wait for approval, and how many have gone out. */
  readonly pending: number;
  readonly published: number;
  /** Why the last decision could not be taken. */
  readonly failure?: string;
}

export interface PendingChange extends Pick<Change, 'id' | 'kind' | 'from' | 'reason'> {
  readonly name: string;
  readonly itinerary: Itinerary;
  readonly onBlock: Minutes;
}

export const keyOfChange = ({ id, itinerary }: PendingChange) =>
  [id, ...standsOf(itinerary)].join();

/** A day as the page shows it. Its scenario lacks the layout, the history and the delays that the subject has. */
export interface DayView {
  readonly snapshot: Snapshot;
  readonly taken: readonly Taken[];
  /** Of the files as they are read now, and of those that the plan was made from. The latter is absent with no plan. */
  readonly fingerprint: string;
  readonly planFingerprint?: string;
  readonly cancelled: readonly Stay[];
  readonly pending: readonly PendingChange[];
}

/** A step that has a name, or that ends a branch of the history. */
export interface WhatIf {
  readonly at: number;
  readonly name?: string;
  readonly last: Step;
  /** In steps. */
  readonly length: number;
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
  /** Changes whenever the day may have. */
  readonly revision: string;
  readonly steps: readonly Taken[];
  /** How many of the steps are not undone. */
  readonly done: number;
  /** The last of those, as `WhatIf.at` counts. */
  readonly head: number;
  readonly whatIfs: readonly WhatIf[];
  /** What was guessed, or left out, in reading the files. */
  readonly notes: readonly string[];
  /** The names of those that have changed since they were read. */
  readonly changedFiles: readonly string[];
  readonly planning?: Progress;
  /** Why the last planning failed. */
  readonly failure?: string;
  /** Present while the day is being run. */
  readonly run?: RunStatus;
  readonly news: {
    readonly updates: number;
    readonly asideCount: number;
    /** The last few. */
    readonly aside: readonly { readonly text: string; readonly reason: string }[];
  };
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

/** By a file's name and the start of its text. */
export const isScenario = (name: string, head: string) =>
  /^scenario\.json$/i.test(name) || (/\.json$/i.test(name) && /"schedule"\s*:/.test(head));
