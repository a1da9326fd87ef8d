import {
  mergedMembers,
  movementLabel,
  type Combination,
  type TaxiMovement,
} from '@standplan/domain';

/** A movement, on any of these stands. */
export interface Party {
  readonly movement: TaxiMovement;
  readonly stands: readonly string[];
}

/** One conflict among these movements. A stay with both its movements in it is one member. */
export function combinationOf(parties: readonly Party[], severity = 1): Combination {
  return {
    members: mergedMembers(
      parties.map(({ movement, stands }) => ({ stay: movement.stay, stands })),
    ),
    severity,
    cause: parties
      .map(({ movement }) => movementLabel(movement))
      .sort()
      .join(', '),
  };
}
