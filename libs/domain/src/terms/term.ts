import type { PlanView } from '../plans/plan-view';
import type { Stand } from '../problem/stand';
import type { StandPeriod } from '../problem/stand-period';
import type { StandProblem } from '../problem/stand-problem';
import type { Stay } from '../problem/stay';
import { sum } from '../support/collections';

/** The unweighted value of a term for a plan. */
export type StandTerm = (view: PlanView) => number;

/** A term that depends on nothing but a period and its own stand. */
export type PlacementPrice = (
  problem: StandProblem,
) => (period: StandPeriod, stand: Stand) => number;

/** The price of a whole stay on a stand, which its flights share and a parked aircraft does not pay. */
export const forPassengers =
  (pricing: (problem: StandProblem) => (stay: Stay, stand: Stand) => number): PlacementPrice =>
  (problem) => {
    const price = pricing(problem);
    return ({ stay, passengerShare }, stand) => passengerShare * price(stay, stand);
  };

export const summed =
  (pricing: PlacementPrice): StandTerm =>
  ({ problem, placements }) => {
    const price = pricing(problem);
    return sum(placements.map((placement) => price(placement, placement.stand)));
  };
