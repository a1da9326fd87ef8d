import type { Expected } from '../chance/expected';
import type { ApronPlan } from '../plans/itinerary';
import type { Plan } from '../parts/plan';
import type { Route } from '../taxiing/route';
import type { Scenario } from '../problem/scenario';
import { seconds, type Seconds } from '../support/units';
import type { Terms } from '../problem/weights';
import type { CallControl } from './call-control';
import { DEFAULT_METHOD_OPTIONS, type MethodOptions } from './gate-optimiser';

export const TAXI_MODES = ['loop', 'after', 'off'] as const;
export type TaxiMode = (typeof TAXI_MODES)[number];

export type StopReason = 'converged' | 'time-limit' | 'round-limit';

export interface PlanningOptions {
  readonly allocation: MethodOptions;
  /** A scenario without a layout is planned as with `off`. */
  readonly taxi: TaxiMode;
  /** Empty: the routing service's default. */
  readonly router: string;
  /** How long one answer of the router may take before it counts as failed. */
  readonly routerTimeout: Seconds;
  readonly seeding: boolean;
  readonly maxRounds: number;
  readonly timeLimit?: Seconds;
  /** Scales the amount of work in each allocation that has no time limit. Default 1. */
  readonly effort?: number;
  /** The best plan of a run that was lost. If it is valid, this run goes on from it. */
  readonly start?: Plan;
}

export const DEFAULT_PLANNING_OPTIONS: PlanningOptions = {
  allocation: DEFAULT_METHOD_OPTIONS,
  taxi: 'loop',
  router: '',
  routerTimeout: seconds(120),
  seeding: true,
  maxRounds: 50,
};

export interface Figures {
  readonly cost: number;
  readonly standCost: number;
  readonly terms: Terms;
  readonly delayMinutes: number;
  /** Present when times move. */
  readonly expected?: Expected;
}

/** A valid plan with its score. */
export interface Solution extends Figures {
  /** Where each aircraft is when, by the id of its stay. */
  readonly itineraries: ApronPlan;
  /** The same stands, without the times of the tows. */
  readonly plan: Plan;
  /** Absent when taxiing is not planned. */
  readonly routes?: readonly Route[];
  /** The gate service's first plan, which it has had no time to improve. */
  readonly rough?: boolean;
  /** Sentences on what else the run had to do without. */
  readonly notes?: readonly string[];
}

/** A manager of an earlier release gives no itineraries. Its tows are at their usual times. */
export type ReportedSolution = Omit<Solution, 'itineraries'> & Partial<Solution>;

/** One allocation and its routing. */
export interface Round {
  /** From 1. */
  readonly number: number;
  /** In a receding horizon, from 1. The figures are then the window's. */
  readonly window?: number;
  readonly cost: number;
  readonly standCost: number;
  /** Those left after routing. */
  readonly conflicts: number;
  readonly delayMinutes: number;
  /** Those that the gate service knew it was causing. */
  readonly knownConflicts: number;
  readonly newCombinations: number;
  /** When times move: the mean over the days that the round routed. */
  readonly expectedCost?: number;
  /** Since planning began. */
  readonly seconds: Seconds;
}

/** The plan made without feedback. */
export interface Baseline extends Figures {
  /** No plan has a lower `standCost`. */
  readonly lowerBound?: number;
  /** No plan has a lower `expected.standCost`. */
  readonly expectedLowerBound?: number;
}

/** Other plans' figures, by the same router and on the same days as the last `best`. */
export interface Comparison {
  readonly recorded?: Figures;
  /** For the plan made without feedback. It replaces the baseline's own. */
  readonly expectedWithoutFeedback?: Expected;
}

/** `best` replaces the one before it, so whenever the stream ends the last one is the result. */
export type PlanningEvent =
  | { readonly type: 'best'; readonly solution: ReportedSolution }
  | { readonly type: 'baseline'; readonly baseline: Baseline }
  | { readonly type: 'seeded'; readonly combinations: number }
  | { readonly type: 'round'; readonly round: Round }
  | { readonly type: 'done'; readonly stopReason: StopReason; readonly comparison?: Comparison };

export interface Planner {
  plan(
    scenario: Scenario,
    options: PlanningOptions,
    control?: CallControl,
  ): AsyncIterable<PlanningEvent>;
}
