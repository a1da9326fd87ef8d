import type { Minutes } from '../support/units';
import type { RuleCondition } from './planner-rule';

/** The rules that may differ from one aircraft or stand to the next. */
export const TIMING_NAMES = [
  'minGapMinutes',
  'towAfterMinutes',
  'towArrivalMinutes',
  'towDepartureMinutes',
  'towMinutes',
] as const;
export type TimingName = (typeof TIMING_NAMES)[number];

/** Replaces the scenario's rules for some aircraft or stands. Of several that match, the longest holds. */
export interface Timing extends Readonly<Partial<Record<TimingName, Minutes>>> {
  readonly when: Pick<RuleCondition, 'airlines' | 'aircraftTypes' | 'sizes'>;
  /** Absent: every stand. */
  readonly stands?: readonly string[];
}
