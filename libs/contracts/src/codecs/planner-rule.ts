import { MAX_WEIGHT, type PlannerRule, type RuleCondition } from '@standplan/domain';
import * as wire from '../generated/standplan/v1/planner_rule';
import { enumCodec, inRange, listOf, named, sizeGroup } from './checks';
import { decodePeriod } from './period';

const effect = enumCodec("a rule's effect", {
  forbid: wire.RuleEffect.RULE_EFFECT_FORBID,
  require: wire.RuleEffect.RULE_EFFECT_REQUIRE,
  prefer: wire.RuleEffect.RULE_EFFECT_PREFER,
  avoid: wire.RuleEffect.RULE_EFFECT_AVOID,
  allow: wire.RuleEffect.RULE_EFFECT_ALLOW,
});
const moment = enumCodec(
  "a rule's moment",
  {
    ground: wire.RuleMoment.RULE_MOMENT_GROUND,
    arrival: wire.RuleMoment.RULE_MOMENT_ARRIVAL,
    departure: wire.RuleMoment.RULE_MOMENT_DEPARTURE,
  },
  'ground',
);

export const encodeCondition = (when: RuleCondition): wire.RuleCondition => ({
  airlines: listOf(when.airlines),
  aircraftTypes: listOf(when.aircraftTypes),
  sizes: listOf(when.sizes),
  tags: listOf(when.tags),
  flights: listOf(when.flights),
  origins: listOf(when.origins),
  destinations: listOf(when.destinations),
  periods: listOf(when.periods),
  moment: moment.encode(when.moment ?? 'ground'),
});

export const decodeCondition = (
  what: string,
  when = wire.RuleCondition.create(),
): RuleCondition => ({
  ...when,
  sizes: when.sizes.map((size) => sizeGroup(`a size of ${what}`, size)),
  periods: when.periods.map((period) => decodePeriod(what, period)),
  moment: moment.decode(when.moment),
});

export const encodePlannerRule = (rule: PlannerRule): wire.PlannerRule => ({
  ...rule,
  effect: effect.encode(rule.effect),
  stands: listOf(rule.stands),
  when: encodeCondition(rule.when),
});

export function decodePlannerRule(rule: wire.PlannerRule): PlannerRule {
  const what = `the rule "${named("a rule's name", rule.name)}"`;
  return {
    ...rule,
    effect: effect.decode(rule.effect),
    weight: inRange(`the weight of ${what}`, rule.weight, 0, MAX_WEIGHT),
    when: decodeCondition(what, rule.when),
  };
}
