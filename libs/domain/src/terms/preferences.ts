import { isOtherTerminal } from '../hard-rules/fit';
import type { PlanView } from '../plans/plan-view';
import { namesStand, rulesFor, type Binding, type PlannerRule } from '../problem/planner-rule';
import type { Stand } from '../problem/stand';
import type { StandPeriod } from '../problem/stand-period';
import type { StandProblem } from '../problem/stand-problem';
import { sum } from '../support/collections';
import type { PlacementPrice } from './term';

/** The soft rules that a period on a stand pays a share of. Of those that allow the stand, only the cheapest. */
export function rulesPaid(
  { plannerRules }: StandProblem,
  period: StandPeriod,
  stand: Stand,
): Binding[] {
  const paid: Binding[] = [];
  let permit: PlannerRule | undefined;
  for (const binding of rulesFor(period, plannerRules)) {
    const { rule } = binding;
    const isNamed = namesStand(rule, stand.name);
    if (rule.effect === (isNamed ? 'avoid' : 'prefer')) paid.push(binding);
    if (rule.effect === 'allow' && isNamed && rule.weight < (permit?.weight ?? Infinity))
      permit = rule;
  }
  const { terminals, passengerShare } = period;
  const away = permit ? terminals.filter((terminal) => isOtherTerminal(terminal, stand)).length : 0;
  return permit && away > 0
    ? [...paid, { rule: permit, share: (passengerShare * away) / terminals.length }]
    : paid;
}

/** What the planner has asked for in the table of rules, and what a stay itself has against a stand. */
export const preferences: PlacementPrice = (problem) => {
  const own = ({ stay, passengerShare }: StandPeriod, { name }: Stand) =>
    passengerShare * (stay.standCosts?.get(name) ?? 0);
  return problem.plannerRules?.length
    ? (period, stand) =>
        own(period, stand) +
        sum(rulesPaid(problem, period, stand).map(({ rule, share }) => share * rule.weight))
    : own;
};

export interface RuleScore {
  readonly name: string;
  /** Those that pay for it. A towed stay may pay a share. */
  readonly stays: number;
  /** Its share of the term `preferences`. */
  readonly value: number;
}

/** One for each name of a soft rule. */
export function ruleScores({ problem, placements }: PlanView): RuleScore[] {
  const soft = (problem.plannerRules ?? []).filter(
    ({ effect }) => effect !== 'forbid' && effect !== 'require',
  );
  const scores = new Map(soft.map(({ name }) => [name, { name, stays: 0, value: 0 }]));
  for (const placement of soft.length > 0 ? placements : []) {
    for (const { rule, share } of rulesPaid(problem, placement, placement.stand)) {
      const score = scores.get(rule.name);
      if (!score) continue;
      score.stays += share;
      score.value += share * rule.weight;
    }
  }
  return [...scores.values()];
}
