import type { Assignment } from '../model/model';

/** What a task has found: a valid assignment, a bound on the objective, or both. */
export interface Finding {
  readonly assignment?: Assignment;
  readonly lowerBound?: number;
}

export interface TaskResult extends Finding {
  /** False when the deadline, or a request to stop, ended the work. */
  readonly finished: boolean;
  /** The solver had to be done without. */
  readonly outOfMemory?: boolean;
  /** From an export. */
  readonly file?: Uint8Array;
}

/** A task runs without pause, so it is asked to stop by polling. */
export interface TaskControl {
  shouldStop(): boolean;
  report(finding: Finding): void;
}

export const isOver = (deadline: number, control: TaskControl) =>
  Date.now() >= deadline || control.shouldStop();
