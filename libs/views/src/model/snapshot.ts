import type {
  Alert,
  ApronPlan,
  Change,
  Figures,
  Minutes,
  PeriodKind,
  PlanningOutcome,
  Round,
  Route,
  SampledTaxiing,
  Scenario,
  Solution,
} from '@standplan/domain';
import type { Zone } from './clock';
import type { PlanFigures } from './scoring';

/** What was planned. */
export interface Subject {
  readonly name: string;
  readonly description?: string;
  readonly zone: Zone;
  readonly scenario: Scenario;
}

/** How the planning went. */
export interface RunSummary extends Pick<Solution, 'rough' | 'notes'> {
  /** Absent when taxiing was not planned with feedback. */
  readonly loop?: {
    readonly rounds: readonly Round[];
    readonly withoutFeedback?: PlanFigures;
    readonly seededCombinations: number;
  };
  readonly lowerBound?: number;
  readonly expectedLowerBound?: number;
  /** The plan's, on sampled days. */
  readonly taxiing?: SampledTaxiing;
  /** The recorded plan's, by the run's router. */
  readonly recorded?: Figures;
  readonly stopReason: PlanningOutcome['stopReason'];
  readonly seconds: number;
}

export interface Planned {
  readonly itineraries: ApronPlan;
  /** Absent when taxiing was not planned. */
  readonly routes?: readonly Route[];
  /** Absent for a plan that came from elsewhere. */
  readonly run?: RunSummary;
  /** Present after a replan, or a move by hand. */
  readonly changes?: readonly Change[];
  /** The broken rules that a replan could not mend. */
  readonly alerts?: readonly Alert[];
  /** Of the plan that this one was edited, or replanned, from. */
  readonly earlier?: PlanFigures;
  readonly now?: Minutes;
}

/** All that the views show. */
export interface Snapshot extends Subject, Planned {
  /** By stay id: the periods that the planner holds on their stands beyond the schedule's pins. */
  readonly held?: ReadonlyMap<string, readonly PeriodKind[]>;
  /** The plan or the scenario has been changed since the run, whose proof then no longer holds. */
  readonly edited?: boolean;
}
