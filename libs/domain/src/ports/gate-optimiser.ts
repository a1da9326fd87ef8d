import type { Combination } from '../taxiing/combination';
import type { MovementPrices } from '../taxiing/movement-prices';
import type { Plan } from '../parts/plan';
import type { StandProblem } from '../problem/stand-problem';
import type { Seconds } from '../support/units';
import type { CallControl } from './call-control';

export const METHODS = ['auto', 'search', 'exact', 'horizon'] as const;
export type Method = (typeof METHODS)[number];

export const SOLVERS = ['highs', 'jslp'] as const;
export type SolverName = (typeof SOLVERS)[number];

export const FORMULATIONS = ['path', 'pairwise'] as const;
export type FormulationName = (typeof FORMULATIONS)[number];

/** The thesis's two symmetry-breaking terms, for `pairwise`. They never show in a reported cost. */
export const TIE_BREAKS = ['index', 'position'] as const;
export type TieBreak = (typeof TIE_BREAKS)[number];

export const HORIZONS = ['static-time', 'static-count', 'dynamic-time', 'dynamic-count'] as const;
export type HorizonName = (typeof HORIZONS)[number];

export const SPAN_UNITS = ['minutes', 'stays', 'percent'] as const;

/** The size of a window or shift. Percent is of a day, or of a day's stays. */
export interface Span {
  readonly amount: number;
  readonly unit: (typeof SPAN_UNITS)[number];
}

/** How to allocate: the user's choices, which the manager passes on unread. */
export interface MethodOptions {
  readonly method: Method;
  readonly solver: SolverName;
  readonly seed: number;
  readonly formulation: FormulationName;
  readonly tieBreaks: readonly TieBreak[];
  readonly horizon: HorizonName;
  readonly window?: Span;
  readonly shift?: Span;
}

export const DEFAULT_METHOD_OPTIONS: MethodOptions = {
  method: 'auto',
  solver: 'highs',
  seed: 1,
  formulation: 'path',
  tieBreaks: [],
  horizon: 'dynamic-time',
};

export interface AllocationOptions extends MethodOptions {
  /** Without one, the method stops by amount of work and the result is reproducible. */
  readonly timeLimit?: Seconds;
  /** Scales that amount of work. Default 1. */
  readonly effort?: number;
  readonly combinations?: readonly Combination[];
  readonly prices?: MovementPrices;
  /** What of it is valid is kept as the starting point, and the result is no worse. */
  readonly start?: Plan;
}

export const MODEL_FORMATS = ['lp', 'mps'] as const;
export type ModelFormat = (typeof MODEL_FORMATS)[number];

export interface ExportOptions {
  readonly formulation: FormulationName;
  readonly format: ModelFormat;
}

/** A valid plan. */
export interface Candidate {
  readonly plan: Plan;
  /** `standCost` plus the price of its movements and of the combinations that hold. Under delays, the mean of that. */
  readonly objective: number;
}

export interface Allocation extends Candidate {
  /** No plan has a lower objective. */
  readonly lowerBound?: number;
  /** False when the time limit, or a request to stop, ended the work. */
  readonly finished: boolean;
  /** Sentences on what it had to do without. */
  readonly notes?: readonly string[];
}

export interface AllocationControl extends CallControl {
  /** Gets plans met on the way. A later one is not always a better one. */
  readonly onProgress?: (candidate: Candidate) => void;
}

export interface GateOptimiser {
  allocate(
    problem: StandProblem,
    options: AllocationOptions,
    control?: AllocationControl,
  ): Promise<Allocation>;
}

const OPTIMALITY_TOLERANCE = 1e-4;

/** Whether a bound proves a cost optimal to within 0.01%. */
export const provesOptimal = (lowerBound: number | undefined, cost: number) =>
  lowerBound !== undefined && cost - lowerBound <= OPTIMALITY_TOLERANCE * cost + 1e-9;
