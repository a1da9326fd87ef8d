import type { Combination } from '../combination';
import type { Plan } from '../plan';
import type { StandProblem } from '../stand-problem';
import type { Seconds } from '../units';

export const METHODS = ['auto', 'search', 'exact'] as const;
export type Method = (typeof METHODS)[number];

export const SOLVERS = ['highs', 'jslp'] as const;
export type SolverName = (typeof SOLVERS)[number];

/** How to allocate: the user's choices, which the manager passes on unread. */
export interface MethodOptions {
  readonly method: Method;
  readonly solver: SolverName;
  readonly seed: number;
}

export const DEFAULT_METHOD_OPTIONS: MethodOptions = { method: 'auto', solver: 'highs', seed: 1 };

export interface AllocationOptions extends MethodOptions {
  /** Without one, the method stops by amount of work and the result is reproducible. */
  readonly timeLimit?: Seconds;
  /** Scales that amount of work. Default 1. */
  readonly effort?: number;
  readonly combinations?: readonly Combination[];
  /** What of it is valid is kept as the starting point, and the result is no worse. */
  readonly start?: Plan;
}

/** A valid plan. */
export interface Candidate {
  readonly plan: Plan;
  /** `standCost` plus the price of the combinations that hold. */
  readonly objective: number;
}

export interface Allocation extends Candidate {
  /** No plan has a lower objective. */
  readonly lowerBound?: number;
  /** False when the time limit, or a request to stop, ended the work. */
  readonly finished: boolean;
}

export interface AllocationControl {
  readonly signal?: AbortSignal;
  /** Gets plans met on the way. A later one is not always a better one. */
  readonly onProgress?: (candidate: Candidate) => void;
}

export interface GateOptimiser {
  allocate(problem: StandProblem, options: AllocationOptions, control?: AllocationControl): Promise<Allocation>;
}

const OPTIMALITY_TOLERANCE = 1e-4;

/** Whether a bound proves a cost optimal to within 0.01%. */
export const provesOptimal = (lowerBound: number | undefined, cost: number) =>
  lowerBound !== undefined && cost - lowerBound <= OPTIMALITY_TOLERANCE * cost + 1e-9;
