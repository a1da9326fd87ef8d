import { matchesType } from '../aircraft/aircraft';
import { getOrCreate, sum } from '../support/collections';
import { hasWildcard, matchesPattern } from '../support/wildcards';
import type { Period } from './closure';
import { FLIGHT_KINDS, type FlightKind } from './flight';
import { hasEnd, heldPeriod, type StandPeriod } from './stand-period';
import { needsOf, type Stay } from './stay';

/** `allow` opens stands of another terminal, at the rule's weight. */
export const RULE_EFFECTS = ['forbid', 'require', 'prefer', 'avoid', 'allow'] as const;
export type RuleEffect = (typeof RULE_EFFECTS)[number];

/** What of a stay must fall in a rule's periods. */
export const RULE_MOMENTS = ['ground', 'arrival', 'departure'] as const;
export type RuleMoment = (typeof RULE_MOMENTS)[number];

/**
 * A stay must match every list that is given, by any one of its items. An empty list matches all.
 * Texts may have the wildcards `*` and `?`.
 */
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

const testers = new WeakMap<readonly string[], (text: string) => boolean>();

/** A table of hundreds of rules is tried on every stay, and few of them have wildcards. */
function testerOf(wanted: readonly string[]): (text: string) => boolean {
  const exact = new Set(wanted.map((text) => text.toUpperCase()));
  const patterns = wanted.filter(hasWildcard);
  return (text) =>
    exact.has(text.toUpperCase()) || patterns.some((pattern) => matchesPattern(pattern, text));
}

function among(wanted: readonly string[] | undefined, own: readonly (string | undefined)[]) {
  if (!wanted?.length) return true;
  const isWanted = getOrCreate(testers, wanted, () => testerOf(wanted));
  return own.some((text) => !!text && isWanted(text));
}

export const matchesAircraft = (when: RuleCondition, stay: Stay) =>
  among(when.airlines, [stay.airline]) &&
  (!when.aircraftTypes?.length ||
    when.aircraftTypes.some((type) => matchesType(type, stay.aircraftType))) &&
  (!when.sizes?.length || when.sizes.includes(stay.size));

type Tags = Readonly<Record<FlightKind | 'both', readonly string[]>>;

function tagsOf(stay: Stay): Tags {
  const [arrival, departure] = FLIGHT_KINDS.map((kind) => [
    ...(stay.tags ?? []),
    ...needsOf(stay, kind),
  ]);
  return { arrival, departure, both: [...new Set([...arrival, ...departure])] };
}

/** The flights that a condition singles out: none if it is about the stay, undefined if it is not met. */
function flightsMeant(when: RuleCondition, stay: Stay, tags: Tags): FlightKind[] | undefined {
  if (!among(when.tags, tags.both)) return undefined;
  const { moment = 'ground', periods = [] } = when;
  const instant = moment === 'arrival' ? stay.onBlock : stay.offBlock;
  const tagged = FLIGHT_KINDS.filter((kind) => among(when.tags, tags[kind]));
  const numbered = FLIGHT_KINDS.filter((kind) => among(when.flights, [stay[kind]?.number]));
  const isMet =
    matchesAircraft(when, stay) &&
    numbered.length > 0 &&
    among(when.origins, [stay.origin]) &&
    among(when.destinations, [stay.destination]) &&
    (moment === 'ground' ||
      periods.length === 0 ||
      periods.some(({ from, until }) => from <= instant && instant < until));
  if (!isMet) return undefined;
  const airports = { arrival: when.origins, departure: when.destinations };
  return FLIGHT_KINDS.filter(
    (kind) =>
      moment === kind ||
      !!airports[kind]?.length ||
      [tagged, numbered].some((kinds) => kinds.length === 1 && kinds[0] === kind),
  );
}

const minutesIn = (periods: readonly Period[], own: Period) =>
  sum(
    periods.map(({ from, until }) =>
      Math.max(0, Math.min(until, own.until) - Math.max(from, own.from)),
    ),
  );

/** A rule whose condition a stay meets. */
interface Match {
  readonly rule: PlannerRule;
  readonly meant: readonly FlightKind[];
}

/** However a stay is cut into periods, their shares of a soft rule add up to the same. */
function shareOf({ rule: { when, effect }, meant }: Match, period: StandPeriod): number {
  const { stay } = period;
  if (when.periods?.length && (when.moment ?? 'ground') === 'ground') {
    const whole = minutesIn(when.periods, { from: stay.onBlock, until: stay.offBlock });
    if (whole === 0) return 0;
    return effect === 'allow' ? 1 : minutesIn(when.periods, heldPeriod(period)) / whole;
  }
  // A permit binds nobody, so it serves the whole stay.
  if (effect === 'allow') return 1;
  if (meant.length > 0) return meant.filter((kind) => hasEnd(period, kind)).length / meant.length;
  return effect === 'forbid' ? 1 : period.passengerShare;
}

/** A rule that bears on a period. */
export interface Binding {
  readonly rule: PlannerRule;
  /** How much of what the rule is about falls in the period: over 0, and at most 1. */
  readonly share: number;
}

const NONE: readonly Binding[] = [];
/** These are asked for each period on each stand. */
const matches = new WeakMap<readonly PlannerRule[], WeakMap<Stay, Match[]>>();
const bindings = new WeakMap<readonly PlannerRule[], WeakMap<StandPeriod, Binding[]>>();
const standSets = new WeakMap<PlannerRule, Set<string>>();

function matchesOf(stay: Stay, rules: readonly PlannerRule[]): readonly Match[] {
  const known = getOrCreate(matches, rules, () => new WeakMap<Stay, Match[]>());
  return getOrCreate(known, stay, () => {
    const tags = tagsOf(stay);
    const found: Match[] = [];
    for (const rule of rules) {
      const meant = flightsMeant(rule.when, stay, tags);
      if (meant) found.push({ rule, meant });
    }
    return found;
  });
}

export function rulesFor(period: StandPeriod, rules?: readonly PlannerRule[]): readonly Binding[] {
  if (!rules?.length) return NONE;
  const known = getOrCreate(bindings, rules, () => new WeakMap<StandPeriod, Binding[]>());
  return getOrCreate(known, period, () =>
    matchesOf(period.stay, rules)
      .map((match) => ({ rule: match.rule, share: shareOf(match, period) }))
      .filter(({ share }) => share > 0),
  );
}

export const namesStand = (rule: PlannerRule, stand: string) =>
  getOrCreate(standSets, rule, () => new Set(rule.stands)).has(stand);
