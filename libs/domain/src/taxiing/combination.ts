import { groupBy, sum } from '../support/collections';
import type { Plan } from '../parts/plan';
import { movementLabel } from './movement';
import type { TaxiMovement } from './taxi-problem';

/** Holds when the stay is on any one of the stands. */
export interface CombinationMember {
  readonly stay: string;
  readonly stands: readonly string[];
}

/** Stays on given stands that, together, cause taxi conflicts that no choice of routes removes. */
export interface Combination {
  readonly members: readonly CombinationMember[];
  readonly severity: number;
  /**
   * Combinations with the same cause describe the same conflict, so a plan pays once, for the
   * most severe that holds. Without one, a combination is a cause of its own.
   */
  readonly cause?: string;
}

export const holds = ({ members }: Combination, plan: Plan) =>
  members.every(({ stay, stands }) => stands.includes(plan.get(stay) ?? ''));

/** Each stay once: one that comes twice must be on a stand that both allow. */
export const mergedMembers = (members: readonly CombinationMember[]): CombinationMember[] =>
  [...groupBy(members, ({ stay }) => stay)].map(([stay, own]) => ({
    stay,
    stands: own[0].stands.filter((stand) => own.every(({ stands }) => stands.includes(stand))),
  }));

/** A movement, on any of these stands. */
export interface Party {
  readonly movement: TaxiMovement;
  readonly stands: readonly string[];
}

/** One conflict among these movements. A stay with both its movements in it is one member. */
export const combinationOf = (parties: readonly Party[], severity = 1): Combination => ({
  members: mergedMembers(parties.map(({ movement, stands }) => ({ stay: movement.stay, stands }))),
  severity,
  cause: parties
    .map(({ movement }) => movementLabel(movement))
    .sort()
    .join(', '),
});

/** The same for two combinations that have the same members, in whatever order. */
export const membersKey = ({ members }: Combination) =>
  members
    .map(({ stay, stands }) => JSON.stringify([stay, ...stands.toSorted()]))
    .sort()
    .join();

/** The conflicts that the combinations predict for a plan. */
export function knownConflicts(combinations: Iterable<Combination>, plan: Plan): number {
  const worst = new Map<string | Combination, number>();
  for (const combination of combinations) {
    if (!holds(combination, plan)) continue;
    const cause = combination.cause ?? combination;
    worst.set(cause, Math.max(worst.get(cause) ?? 0, combination.severity));
  }
  return sum(worst.values());
}

/** What is wrong with a router's combination for these movements, to follow "a combination that". */
export function combinationFault(
  movements: readonly TaxiMovement[],
): (combination: Combination) => string | undefined {
  const standsOf = new Map(movements.map(({ stay, stands }) => [stay, new Set(stands)]));
  return ({ members }) => {
    for (const { stay, stands } of members) {
      const own = standsOf.get(stay);
      if (!own) return `names "${stay}", which has no movement`;
      const stranger = stands.find((stand) => !own.has(stand));
      if (stranger !== undefined)
        return `puts ${stay} on "${stranger}", which is not among its stands`;
    }
    return undefined;
  };
}
