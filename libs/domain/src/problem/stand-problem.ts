import type { Minutes } from '../support/units';
import type { PlannerRule } from './planner-rule';
import type { StandRules } from './rules';
import type { Stand } from './stand';
import type { Stay } from './stay';
import type { Timing } from './timing';
import type { Weights } from './weights';

/** How often an airline has used a stand. */
export interface StandUse {
  readonly airline: string;
  readonly stand: string;
  readonly count: number;
}

/** All that allocating stands needs. It says nothing of taxiways. */
export interface StandProblem {
  readonly stands: readonly Stand[];
  readonly stays: readonly Stay[];
  readonly history: readonly StandUse[];
  readonly rules: StandRules;
  readonly weights: Weights;
  readonly plannerRules?: readonly PlannerRule[];
  readonly timings?: readonly Timing[];
  /** On the day: the time at which it is looked at. */
  readonly now?: Minutes;
}
