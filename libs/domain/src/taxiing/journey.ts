import type { Plan } from '../parts/plan';
import type { TaxiRules } from '../problem/rules';
import type { TaxiGraph } from './taxi-graph';
import type { TaxiMovement, TaxiProblem } from './taxi-problem';

/** A movement to or from the stand that a plan gives it. */
export interface Journey {
  readonly movement: TaxiMovement;
  readonly stand: string;
  /** The id of the aircraft's stay, also for a tow. */
  readonly stay: string;
  /** Such as "the arrival of BA12". */
  readonly name: string;
  /** No router can mend what is wrong with it. */
  readonly settled?: boolean;
}

export interface Journeys {
  readonly graph: TaxiGraph;
  readonly rules: TaxiRules;
  readonly journeys: readonly Journey[];
}

/** What a router is asked to route. */
export const journeysOf = (
  { movements, rules }: TaxiProblem,
  graph: TaxiGraph,
  plan: Plan,
): Journeys => ({
  graph,
  rules,
  journeys: movements.flatMap((movement) => {
    const { stay, kind } = movement;
    const stand = plan.get(stay);
    return stand ? [{ movement, stand, stay, name: `the ${kind} of ${stay}` }] : [];
  }),
});
