import {
  checkRoutes,
  conflictingPairs,
  journeysOf,
  routeAlong,
  TaxiGraph,
  taxiProblemFaults,
  throwIfAny,
  type Combination,
  type Plan,
  type Route,
  type Routing,
  type TaxiProblem,
} from '@standplan/domain';
import { combinationOf } from './feedback/combination-of';
import type { Router, RouterFactory, RouterTools } from './router';

/** Any router on one problem, with what it leaves out filled in. */
export class RoutingSession {
  private constructor(
    private readonly problem: TaxiProblem,
    private readonly graph: TaxiGraph,
    private readonly router: Router,
  ) {}

  /** Sessions that are given the same graph share the work done on it. */
  static async open(
    create: RouterFactory,
    problem: TaxiProblem,
    graph = new TaxiGraph(problem.layout),
  ): Promise<RoutingSession> {
    throwIfAny(taxiProblemFaults(problem, graph));
    const tools: RouterTools = {
      graph,
      routeAlong: (movement, path) => routeAlong(movement, path, problem.rules),
    };
    return new RoutingSession(problem, graph, await create(problem, tools));
  }

  async route(plan: Plan, explain: boolean): Promise<Routing> {
    const { router } = this;
    const routes = await router.route(plan);
    const combinations = explain
      ? ((await router.explain?.(plan, routes)) ?? this.conflictsOf(plan, routes))
      : [];
    return { routes, combinations, delaysAircraft: router.delaysAircraft ?? false };
  }

  seed(): Iterable<Combination> | AsyncIterable<Combination> {
    return this.router.seed?.() ?? [];
  }

  private conflictsOf(plan: Plan, routes: readonly Route[]): Combination[] {
    const { followed } = checkRoutes(journeysOf(this.problem, this.graph, plan), routes);
    return conflictingPairs(followed, this.problem.rules).map((pair) =>
      combinationOf(
        pair.map(({ movement }) => ({ movement, stands: [plan.get(movement.stay) ?? ''] })),
      ),
    );
  }
}
