import {
  knownConflicts,
  scorePlan,
  standsThatFit,
  type Combination,
  type Plan,
  type StandProblem,
} from '@standplan/domain';

/** Every way to give each stay a stand that fits, or none. */
export function* allPlans(
  { stays, stands }: Pick<StandProblem, 'stays' | 'stands'>,
  chosen: [string, string | null][] = [],
): Generator<Plan> {
  const stay = stays.at(chosen.length);
  if (!stay) {
    yield new Map(chosen);
    return;
  }
  for (const name of [null, ...standsThatFit(stay, stands).map((stand) => stand.name)]) {
    yield* allPlans({ stays, stands }, [...chosen, [stay.id, name]]);
  }
}

/** By the domain's scorer alone. Infinity for a plan that is not valid. */
export function objectiveOfPlan(
  problem: StandProblem,
  plan: Plan,
  combinations: readonly Combination[] = [],
): number {
  const { violations, standCost } = scorePlan(problem, plan);
  return violations.length > 0
    ? Infinity
    : standCost + problem.weights.taxiConflicts * knownConflicts(combinations, plan);
}

export function bruteForce(
  problem: StandProblem,
  combinations: readonly Combination[] = [],
): number {
  let lowest = Infinity;
  for (const plan of allPlans(problem))
    lowest = Math.min(lowest, objectiveOfPlan(problem, plan, combinations));
  return lowest;
}
