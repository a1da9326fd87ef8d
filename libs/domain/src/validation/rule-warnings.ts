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
  return plannerRules.flatMap((rule) => {
    const bound = bindings.get(rule);
    const what = `the rule "${rule.name}"`;
    if (!bound)
      return { rule, problem: `${what} matches no stay`, cure: 'Check its conditions and dates' };
    const why = whyItLoses(problem, rule, bound, costOf);
    return why ? { rule, problem: `${what} cannot win: ${why.problem}`, cure: why.cure } : [];
  });
}
