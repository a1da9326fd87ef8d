import type { Entry, LinearProgram } from './linear-program';

export interface MipOptions {
  readonly deadline: number;
  /** The solver may stop once it is this close to the optimum. */
  readonly absoluteGap: number;
  /** Solutions that cost this much or more are of no interest. */
  readonly cutoff?: number;
  /** Values of the integer columns in a known solution. A solver may ignore them. */
  readonly start?: readonly Entry[];
  /** A limit on work that, unlike the deadline, gives the same result every time. */
  readonly maxNodes?: number;
  /** A hint that the relaxation is tight, so that plain branching on the choices will do. */
  readonly tight?: boolean;
  readonly shouldStop: () => boolean;
  readonly onSolution?: (values: ArrayLike<number>) => void;
  readonly onBound?: (lowerBound: number) => void;
}

export interface MipResult {
  /** The best solution found, checked to be one. */
  readonly values?: ArrayLike<number>;
  /** No solution costs less. */
  readonly lowerBound: number;
  /** False when the deadline, or a request to stop, ended the search. */
  readonly finished: boolean;
  readonly outOfMemory?: boolean;
}

/** More time would not help, so it counts as finished. */
export const OUT_OF_MEMORY: MipResult = {
  lowerBound: -Infinity,
  finished: true,
  outOfMemory: true,
};

export interface MipSolver {
  /** Whether it has to be loaded afresh before it can solve again. */
  readonly isSpent?: boolean;

  /** Blocks its thread. Throws an `InputError` for a program that is too large for it. */
  solve(program: LinearProgram, options: MipOptions): MipResult;
}
