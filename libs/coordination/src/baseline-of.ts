import { ServiceError, type Allocation, type Baseline, type Solution } from '@standplan/domain';

/** A gate service of an earlier release skips the fields that it does not know, and plans as if times held. */
function ignoresDelays({ standCost, expected }: Solution, objective: number): boolean {
  const atRisk = Math.abs((expected?.standCost ?? standCost) - standCost);
  return Math.abs(objective - standCost) < 1e-6 && atRisk > 0.1 + 0.01 * standCost;
}

/**
 * The figures of the plan made without feedback. Less this plan's `surcharge` on each stay with no
 * stand, the bound holds for all plans that leave out no more stays.
 */
export function baselineOf(
  solution: Solution,
  allocation: Allocation,
  surcharge: number,
): Baseline {
  const { cost, standCost, terms, delayMinutes, expected } = solution;
  const added = surcharge * terms.unassigned;
  if (ignoresDelays(solution, allocation.objective - added))
    throw new ServiceError(
      'The gate service ignores delays. Upgrade it, or plan with --delay-spread 0.',
    );
  const bound =
    allocation.lowerBound === undefined ? undefined : Math.max(0, allocation.lowerBound - added);
  const figures = { cost, standCost, terms, delayMinutes };
  return expected
    ? { ...figures, expected, expectedLowerBound: bound }
    : { ...figures, lowerBound: bound };
}
