import {
  checkRoutes,
  conflictingPairs,
  journeysOf,
  TaxiGraph,
  taxiProblemFaults,
  throwIfAny,
  unimpededSeconds,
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
    const routeAlong: RouterTools['routeAlong'] = ({ stay, kind }, { nodes, legs }) => ({
      stay,
      kind,
      nodes,
      seconds: unimpededSeconds(
        kind,
        legs.map(({ length }) => length),
        problem.rules,
      ),
    });
    return new RoutingSession(problem, graph, await create(problem, { graph, routeAlong }));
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
