import type { Fault } from '@standplan/domain';

export interface WorkControl<Report> {
  /** Work that runs without pause polls this, and returns what it has when it is true. */
  readonly shouldStop: () => boolean;
  readonly report: (report: Report) => void;
}

export type Work<Input, Output, Report> = (
  input: Input,
  control: WorkControl<Report>,
) => Output | Promise<Output>;

/** An error loses its class on the way between threads, so those that have one of ours are outcomes. */
export type Outcome<Output> =
  | { readonly output: Output }
  | { readonly faults: readonly Fault[] }
  | { readonly failure: string };

export const WORK_METHOD = 'work';
