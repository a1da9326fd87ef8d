import {
  inParts,
  knownConflicts,
  periodOf,
  planInParts,
  scorePlan,
  standsOpenTo,
  type Combination,
  type Plan,
  type StandProblem,
} from '@standplan/domain';

/** Every way to give each stay a stand that fits, or none. The problem is in parts. */
export function* allPlans(
  problem: StandProblem,
  chosen: [string, string | null][] = [],
): Generator<Plan> {
  const stay = problem.stays.at(chosen.length);
  if (!stay) {
    yield new Map(chosen);
    return;
  }
  for (const name of [
    null,
    ...standsOpenTo(periodOf(problem, stay), problem).map((stand) => stand.name),
  ]) {
    yield* allPlans(problem, [...chosen, [stay.id, name]]);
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
