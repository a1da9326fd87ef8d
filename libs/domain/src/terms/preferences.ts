import { sum } from '../support/collections';
import { isOtherTerminal } from '../hard-rules/fit';
import type { PlanView } from '../plans/plan';
import { namesStand, rulesFor, type PlannerRule } from '../problem/planner-rule';
import type { Stand } from '../problem/stand';
import type { StandProblem } from '../problem/stand-problem';
import type { Stay } from '../problem/stay';
import { passengerShare } from '../tows/stay-parts';
import type { PlacementPrice } from './term';

/** The soft rules that a stay on a stand pays for. Of those that allow the stand, only the cheapest. */
export function rulesPaid({ plannerRules }: StandProblem, stay: Stay, stand: Stand): PlannerRule[] {
  const paid: PlannerRule[] = [];
  let permit: PlannerRule | undefined;
  for (const rule of rulesFor(stay, plannerRules)) {
    const isNamed = namesStand(rule, stand.name);
    if (rule.effect === (isNamed ? 'avoid' : 'prefer')) paid.push(rule);
    if (rule.effect === 'allow' && isNamed && rule.weight < (permit?.weight ?? Infinity))
      permit = rule;
  }
  return permit && isOtherTerminal(stay, stand) ? [...paid, permit] : paid;
}

/** What the planner has asked for in the table of rules. */
export const preferences: PlacementPrice = (problem) =>
  problem.plannerRules?.length
    ? (stay, stand) => sum(rulesPaid(problem, stay, stand).map(({ weight }) => weight))
    : () => 0;

export interface RuleScore {
  readonly name: string;
  /** Those that pay for it. The arrival and the departure of a towed stay are half each. */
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
  for (const { stay, stand } of soft.length > 0 ? placements : []) {
    for (const { name, weight } of rulesPaid(problem, stay, stand)) {
      const score = scores.get(name);
      if (!score) continue;
      score.stays += passengerShare(stay);
      score.value += passengerShare(stay) * weight;
    }
  }
  return [...scores.values()];
}
