import { standsOpenTo } from '../hard-rules/fit';
import { inParts, periodOf } from '../parts/stay-parts';
import { namesStand, rulesFor, type PlannerRule } from '../problem/planner-rule';
import type { Stand } from '../problem/stand';
import type { StandPeriod } from '../problem/stand-period';
import type { StandProblem } from '../problem/stand-problem';
import { weightOf } from '../problem/weights';
import { groupBy } from '../support/collections';
import type { Fault } from '../support/errors';
import { placementCost } from '../terms/stand-terms';

export interface RuleWarning extends Fault {
  readonly rule: PlannerRule;
}

interface Bound {
  readonly period: StandPeriod;
  readonly share: number;
}

/** Why a rule would not have its way with any stay even on an empty apron, if it would not. */
function whyItLoses(
  problem: StandProblem,
  rule: PlannerRule,
  bound: readonly Bound[],
  costOf: (period: StandPeriod, stand: Stand) => number,
) {
  const { effect, weight } = rule;
  if (effect === 'forbid' || effect === 'allow') return undefined;
  const isWanted = (stand: Stand) => namesStand(rule, stand.name) !== (effect === 'avoid');
  const scale = weightOf(problem.weights, 'preferences');
  let lacking = Infinity;
  for (const own of groupBy(bound, ({ period }) => period.stay.id).values()) {
    let [excess, shares] = [0, 0];
    for (const { period, share } of own) {
      const open = standsOpenTo(period, problem);
      const [wanted, other] = [true, false].map((side) =>
        Math.min(
          ...open.filter((stand) => isWanted(stand) === side).map((stand) => costOf(period, stand)),
        ),
      );
      if (wanted < Infinity && wanted <= other) return undefined;
      if (wanted === Infinity) continue;
      excess = Math.max(excess, (wanted - other) / share);
      shares += share;
    }
    if (shares > 0) lacking = Math.min(lacking, excess);
  }
  if (lacking === Infinity) {
    const stands = effect === 'avoid' ? 'no other stand' : 'none of its stands';
    return { problem: `${stands} is open to any stay that it matches`, cure: 'Check its stands' };
  }
  const enough = Math.floor(weight + lacking / scale + 1e-9) + 1;
  return {
    problem: `at weight ${weight}, other costs outweigh it for every stay that it matches`,
    cure:
      scale > 0
        ? `Give it a weight of ${enough} or more, or make it hard`
        : 'Raise the weight of preferences',
  };
}

/** The planner's rules that can have no effect on this schedule. */
export function ruleWarnings(given: StandProblem): RuleWarning[] {
  const { plannerRules = [] } = given;
  if (plannerRules.length === 0 || given.stays.length === 0) return [];
  const problem = inParts(given);
  const costOf = placementCost(problem);
  const bindings = groupBy(
    problem.stays.flatMap((stay) => {
      const period = { ...periodOf(problem, stay), pin: undefined };
      return rulesFor(period, plannerRules).map((binding) => ({ ...binding, period }));
    }),
    ({ rule }) => rule,
  );
  const unmatched = plannerRules
    .filter((rule) => !bindings.has(rule))
    .map((rule) => ({
      rule,
      problem: `the rule "${rule.name}" matches no stay`,
      cure: 'Check its conditions and dates',
    }));
  // Rows that share a name are one rule, which wins if any of them does.
  const losing = [...groupBy([...bindings.keys()], ({ name }) => name).values()].flatMap((rows) => {
    const whyOf = (rule: PlannerRule) =>
      whyItLoses(problem, rule, bindings.get(rule) ?? [], costOf);
    const [rule] = rows;
    const why = rows.every(whyOf) && whyOf(rule);
    return why
      ? { ...why, rule, problem: `the rule "${rule.name}" cannot win: ${why.problem}` }
      : [];
  });
  return [...unmatched, ...losing];
}
