import { isSameType } from '../aircraft/aircraft';
import { overlap, type Period } from './closure';
import { getOrCreate } from '../support/collections';
import { wholePeriod, type Stay } from './stay';

/** `allow` opens stands of another terminal, at the rule's weight. */
export const RULE_EFFECTS = ['forbid', 'require', 'prefer', 'avoid', 'allow'] as const;
export type RuleEffect = (typeof RULE_EFFECTS)[number];

/** What of a stay must fall in a rule's periods. */
export const RULE_MOMENTS = ['ground', 'arrival', 'departure'] as const;
export type RuleMoment = (typeof RULE_MOMENTS)[number];

/** A stay must match every list that is given, by any one of its items. An empty list matches all. Texts may have the wildcards `*` and `?`. */
export interface RuleCondition {
  readonly airlines?: readonly string[];
  readonly aircraftTypes?: readonly string[];
  readonly sizes?: readonly number[];
  readonly tags?: readonly string[];
  /** The number of either flight. */
  readonly flights?: readonly string[];
  readonly origins?: readonly string[];
  readonly destinations?: readonly string[];
  readonly periods?: readonly Period[];
  /** Default `ground`. */
  readonly moment?: RuleMoment;
}

/** One row of the planner's table: for such stays, this about these stands. */
export interface PlannerRule {
  /** Rules may share a name, and are then scored together. */
  readonly name: string;
  readonly when: RuleCondition;
  readonly effect: RuleEffect;
  readonly stands: readonly string[];
  /** Not read for `forbid` and `require`, which are hard. */
  readonly weight: number;
}

const fold = (text = '') => text.toUpperCase();
const among = (wanted: readonly string[] = [], own: readonly (string | undefined)[]) =>
  wanted.length === 0 || wanted.some((item) => own.some((each) => fold(each) === fold(item)));

function inPeriods(stay: Stay, { periods = [], moment = 'ground' }: RuleCondition): boolean {
  const whole = wholePeriod(stay);
  const instant = moment === 'arrival' ? whole.from : whole.until;
  const holds = (period: Period) =>
    moment === 'ground' ? overlap(period, whole) : period.from <= instant && instant < period.until;
  return periods.length === 0 || periods.some(holds);
}

function applies({ when, effect }: PlannerRule, stay: Stay): boolean {
  // A parked aircraft has no passengers, so only what forbids a stand still matters.
  if (stay.part?.kind === 'parking' && effect !== 'forbid' && effect !== 'allow') return false;
  return (
    among(when.airlines, [stay.airline]) &&
    (!when.aircraftTypes?.length ||
      when.aircraftTypes.some((type) => isSameType(fold(type), stay.aircraftType))) &&
    (!when.sizes?.length || when.sizes.includes(stay.size)) &&
    among(when.tags, [...(stay.tags ?? []), ...stay.needs]) &&
    among(when.origins, [stay.origin]) &&
    among(when.destinations, [stay.destination]) &&
    inPeriods(stay, when)
  );
}

const NONE: readonly PlannerRule[] = [];
/** Both are asked for each stay on each stand. */
const applying = new WeakMap<readonly PlannerRule[], WeakMap<Stay, PlannerRule[]>>();
const standSets = new WeakMap<PlannerRule, Set<string>>();

export function rulesFor(stay: Stay, rules = NONE): readonly PlannerRule[] {
  if (rules.length === 0) return NONE;
  const known = getOrCreate(applying, rules, () => new WeakMap<Stay, PlannerRule[]>());
  return getOrCreate(known, stay, () => rules.filter((rule) => applies(rule, stay)));
}

export const namesStand = (rule: PlannerRule, stand: string) =>
  getOrCreate(standSets, rule, () => new Set(rule.stands)).has(stand);
