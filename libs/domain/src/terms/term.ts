import { sum } from '../support/collections';
import type { PlanView } from '../plans/plan';
import type { Stand } from '../problem/stand';
import type { StandProblem } from '../problem/stand-problem';
import type { Stay } from '../problem/stay';
import { passengerShare } from '../tows/stay-parts';

/** The unweighted value of a term for a plan. */
export type StandTerm = (view: PlanView) => number;

/** A term that depends on nothing but the stay and its own stand. */
export type PlacementPrice = (problem: StandProblem) => (stay: Stay, stand: Stand) => number;

export const summed =
  (pricing: PlacementPrice): StandTerm =>
  ({ problem, placements }) => {
    const price = pricing(problem);
    return sum(placements.map(({ stay, stand }) => passengerShare(stay) * price(stay, stand)));
  };
