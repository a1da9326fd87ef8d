import { MAX_WEIGHT, type PlannerRule } from '@standplan/domain';
import * as wire from '../generated/standplan/v1/planner_rule';
import { enumCodec, inRange, named, sizeGroup } from './checks';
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

export const encodePlannerRule = ({ when, ...rule }: PlannerRule): wire.PlannerRule => ({
  ...rule,
  effect: effect.encode(rule.effect),
  stands: [...rule.stands],
  when: {
    airlines: [...(when.airlines ?? [])],
    aircraftTypes: [...(when.aircraftTypes ?? [])],
    sizes: [...(when.sizes ?? [])],
    tags: [...(when.tags ?? [])],
    origins: [...(when.origins ?? [])],
    destinations: [...(when.destinations ?? [])],
    periods: [...(when.periods ?? [])],
    moment: moment.encode(when.moment ?? 'ground'),
  },
});

export function decodePlannerRule({
  when = wire.RuleCondition.create(),
  ...rule
}: wire.PlannerRule): PlannerRule {
  const what = `the rule "${named("a rule's name", rule.name)}"`;
  return {
    ...rule,
    effect: effect.decode(rule.effect),
    weight: inRange(`the weight of ${what}`, rule.weight, 0, MAX_WEIGHT),
    when: {
      ...when,
      sizes: when.sizes.map((size) => sizeGroup(`a size of ${what}`, size)),
      periods: when.periods.map((period) => decodePeriod(what, period)),
      moment: moment.decode(when.moment),
    },
  };
}
