import {
  movementLabel,
  Random,
  type Combination,
  type Plan,
  type Route,
  type TaxiMovement,
  type TaxiProblem,
} from '@standplan/domain';
import type { RouteCatalogue } from '../alternatives/route-catalogue';
import { ConflictTable } from '../conflicts/conflict-table';
import { trafficOf } from '../conflicts/traffic';
import { Feedback } from '../feedback/feedback';
import type { Router } from '../router';
import { RouteChoice } from '../conflicts/route-choice';
import { untangle } from './untangle';

export interface GreedyOptions {
  /** Stop after one pass, as algorithm 2 of the thesis does. */
  readonly singlePass: boolean;
}

/** Smallest aircraft first, as their detours burn the least fuel. Tells whether any changed route. */
function greedyPass(choice: RouteChoice): boolean {
  const sizeOf = (trip: number) => choice.trips[trip].movement.size;
  let changed = false;
  for (const trip of [...choice.trips.keys()].sort((a, b) => sizeOf(a) - sizeOf(b))) {
    const best = choice.bestRoute(trip);
    changed ||= best !== choice.routeOf[trip];
    choice.choose(trip, best);
  }
  return changed;
}

/** Starts everyone on the shortest route, and switches to an alternative where that lowers the total of conflicts. */
export class GreedyRouter implements Router {
  private readonly movements: readonly TaxiMovement[];
  private readonly table: ConflictTable;
  private readonly feedback: Feedback;

  constructor(
    problem: TaxiProblem,
    private readonly catalogue: RouteCatalogue,
    private readonly options: GreedyOptions,
  ) {
    this.movements = problem.movements.toSorted((a, b) => a.blockTime - b.blockTime);
    this.table = ConflictTable.of(catalogue);
    this.feedback = new Feedback(this.catalogue, this.table);
  }

  route(plan: Plan): Route[] {
    const { trips } = trafficOf(this.movements, plan, this.catalogue, this.table);
    const choice = new RouteChoice(trips);
    greedyPass(choice);
    if (!this.options.singlePass) {
      untangle(choice, new Random(1));
      // Each change removes a conflict or shortens a route, so this ends.
      while (greedyPass(choice));
    }
    return trips.map(({ movement: { stay, kind }, alternatives }, trip) => {
      const { nodes, seconds } = alternatives.routes[choice.routeOf[trip]];
      return { stay, kind, nodes, seconds };
    });
  }

  explain(plan: Plan, routes: readonly Route[]): Combination[] {
    const traffic = trafficOf(this.movements, plan, this.catalogue, this.table);
    const taken = new Map(routes.map((route) => [movementLabel(route), route.nodes]));
    const choice = new RouteChoice(traffic.trips);
    traffic.trips.forEach(({ movement, alternatives }, trip) => {
      const nodes = taken.get(movementLabel(movement)) ?? [];
      const index = alternatives.routes.findIndex((route) =>
        route.nodes.every((node, i) => node === nodes[i]),
      );
      choice.choose(trip, Math.max(0, index));
    });
    return this.feedback.explain(traffic, choice);
  }

  seed(): Iterable<Combination> {
    return this.feedback.seed(this.movements);
  }
}
