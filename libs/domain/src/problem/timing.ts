import { getOrCreate } from '../support/collections';
import { minutes, type Minutes } from '../support/units';
import { matchesAircraft, type RuleCondition } from './planner-rule';
import { ruleOf, type StandRules } from './rules';
import type { Stay } from './stay';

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

export interface Timed {
  readonly rules: StandRules;
  readonly timings?: readonly Timing[];
}

const matching = new WeakMap<readonly Timing[], WeakMap<Stay, Timing[]>>();

function timingsFor({ timings }: Timed, stay: Stay): readonly Timing[] {
  if (!timings?.length) return [];
  const known = getOrCreate(matching, timings, () => new WeakMap<Stay, Timing[]>());
  return getOrCreate(known, stay, () => timings.filter(({ when }) => matchesAircraft(when, stay)));
}

function usual(rules: StandRules, name: TimingName): number {
  if (name === 'towAfterMinutes') return rules.towAfterMinutes ?? Infinity;
  return ruleOf(rules, name === 'towMinutes' ? 'minGapMinutes' : name);
}

/** In whole minutes, for an aircraft on a stand, or on one that no timing names. */
export function timingOf(problem: Timed, name: TimingName, stay: Stay, stand = ''): Minutes {
  let longest = -1;
  for (const timing of timingsFor(problem, stay)) {
    const value = timing[name] ?? -1;
    if (value > longest && (timing.stands?.includes(stand) ?? true)) longest = value;
  }
  const value = longest < 0 ? usual(problem.rules, name) : longest;
  // A stay is towed if it is over the threshold, and the others are the least that will do.
  return minutes(name === 'towAfterMinutes' ? Math.floor(value) : Math.ceil(value));
}

export const variesByStand = (problem: Timed, name: TimingName, stay: Stay) =>
  timingsFor(problem, stay).some((timing) => timing.stands && timing[name] !== undefined);

export const allowsTows = ({ rules, timings = [] }: Timed) =>
  [rules, ...timings].some(({ towAfterMinutes }) => towAfterMinutes !== undefined);
