import type { Assignment } from '../model/model';

/** What a task has found: a valid assignment, a bound on the objective, or both. */
export interface Finding {
  readonly assignment?: Assignment;
  readonly lowerBound?: number;
}

export interface TaskResult extends Finding {
  /** False when the deadline, or a request to stop, ended the work. */
  readonly finished: boolean;
  /** From an export. */
  readonly file?: Uint8Array;
}

/** A task runs without pause, so it is asked to stop by polling. */
export interface TaskControl {
  shouldStop(): boolean;
  report(finding: Finding): void;
}

/** Deadlines are in milliseconds since 1970, which every thread agrees on. Infinity: none. */
export const secondsUntil = (deadline: number) => (deadline - Date.now()) / 1000;

/** The moment at which this share of the time to the deadline will have passed. */
export const shareOfTime = (deadline: number, share: number) =>
  Date.now() + (deadline - Date.now()) * share;

export const isOver = (deadline: number, control: TaskControl) =>
  Date.now() >= deadline || control.shouldStop();
