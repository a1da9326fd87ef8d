import {
  inParts,
  knownConflicts,
  planInParts,
  scorePlan,
  standsThatFit,
  type Combination,
  type Plan,
  type StandProblem,
} from '@standplan/domain';

/** Every way to give each stay a stand that fits, or none. */
export function* allPlans(
  { stays, stands, plannerRules }: Pick<StandProblem, 'stays' | 'stands' | 'plannerRules'>,
  chosen: [string, string | null][] = [],
): Generator<Plan> {
  const stay = stays.at(chosen.length);
  if (!stay) {
    yield new Map(chosen);
    return;
  }
  for (const name of [
    null,
    ...standsThatFit(stay, stands, plannerRules).map((stand) => stand.name),
  ]) {
    yield* allPlans({ stays, stands, plannerRules }, [...chosen, [stay.id, name]]);
  }
}

/** By the domain's scorer alone. Infinity for a plan that is not valid. */
export function objectiveOfPlan(
  problem: StandProblem,
  plan: Plan,
  combinations: readonly Combination[] = [],
): number {
  const { violations, standCost } = scorePlan(problem, plan);
  return violations.some(({ unavoidable }) => !unavoidable)
    ? Infinity
    : standCost +
        problem.weights.taxiConflicts * knownConflicts(combinations, planInParts(problem, plan));
}

export function bruteForce(
  problem: StandProblem,
  combinations: readonly Combination[] = [],
): number {
  let lowest = Infinity;
  for (const plan of allPlans(inParts(problem)))
    lowest = Math.min(lowest, objectiveOfPlan(problem, plan, combinations));
  return lowest;
}
