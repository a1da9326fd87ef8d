import {
  longestAllowed,
  movementLabel,
  routesInParts,
  secondsToCover,
  TaxiGraph,
  toSeconds,
  type Route,
  type Scenario,
  type TaxiMovement,
} from '@standplan/domain';
import type { RouterRequest } from './router-request';

/** A scenario's kept routes, and what they leave a router to do. */
export class KeptRoutes {
  private readonly byLabel: ReadonlyMap<string, Route>;

  constructor(scenario: Scenario) {
    const routes = routesInParts(scenario, scenario.keptRoutes ?? []);
    this.byLabel = new Map(routes.map((route) => [movementLabel(route), route]));
  }

  /**
   * Leaves out the movements that are over before any other can meet them. For those that are not,
   * every edge off their route is closed, which holds any router to it.
   */
  imposedOn(request: RouterRequest): RouterRequest {
    if (this.byLabel.size === 0) return request;
    const { problem } = request;
    const free = problem.movements.filter((each) => !this.byLabel.has(movementLabel(each)));
    const { taxiMarginMinutes } = problem.rules;
    const firstFree = free.reduce(
      (first, each) => Math.min(first, this.earliestStart(each, request)),
      Infinity,
    );
    const movements = problem.movements.flatMap((movement) => {
      const route = this.byLabel.get(movementLabel(movement));
      if (!route) return movement;
      const end = toSeconds(movement.blockTime) + (route.seconds.at(-1) ?? 0);
      return end + toSeconds(taxiMarginMinutes) < firstFree
        ? []
        : this.along(movement, route, request);
    });
    const left = new Set(movements.map(({ stay }) => stay));
    return {
      ...request,
      problem: { ...problem, movements },
      plan: new Map([...request.plan].filter(([stay]) => left.has(stay))),
    };
  }

  /** Whatever a router has made of those of the whole request, they stay as they were. */
  restoredIn(routes: readonly Route[], { problem, plan }: RouterRequest): readonly Route[] {
    if (this.byLabel.size === 0) return routes;
    const kept = problem.movements.flatMap(
      (movement) => (plan.get(movement.stay) && this.byLabel.get(movementLabel(movement))) || [],
    );
    return [...kept, ...routes.filter((route) => !this.byLabel.has(movementLabel(route)))];
  }

  private earliestStart(movement: TaxiMovement, { problem, plan }: RouterRequest): number {
    const stand = plan.get(movement.stay);
    if (!stand) return Infinity;
    const { rules, layout } = problem;
    const path = movement.kind === 'arrival' && TaxiGraph.of(layout).shortestPath(movement, stand);
    return (
      toSeconds(movement.blockTime) -
      (path ? secondsToCover(longestAllowed(path, rules), movement, rules) : 0)
    );
  }

  private along(
    movement: TaxiMovement,
    route: Route,
    { problem, plan }: RouterRequest,
  ): TaxiMovement[] {
    const { layout } = problem;
    const place = new Map(route.nodes.map((node, index) => [node, index]));
    const closedEdges = [...layout.edges.keys()].filter((index) => {
      const { from, to } = layout.edges[index];
      return Math.abs((place.get(from) ?? NaN) - (place.get(to) ?? NaN)) !== 1;
    });
    const stand = plan.get(movement.stay) ?? '';
    const fixed = { ...movement, stands: [stand], closedEdges, fixedSeconds: route.seconds };
    // The layout may have changed since. The router cannot be told of a route that it no longer has.
    return TaxiGraph.of(layout).hasWay(fixed, stand) ? [fixed] : [];
  }
}
