import {
  derivedCombinations,
  holds,
  routeAlong,
  TaxiGraph,
  taxiProblemFaults,
  throwIfAny,
  type Combination,
  type Plan,
  type Routing,
  type TaxiProblem,
} from '@standplan/domain';
import type { Router, RouterFactory, RouterTools } from './router';

/** Any router on one problem, with what it leaves out filled in. */
export class RoutingSession {
  private constructor(
    private readonly problem: TaxiProblem,
    private readonly router: Router,
  ) {}

  /** Sessions that are given the same graph share the work done on it. */
  static async open(
    create: RouterFactory,
    problem: TaxiProblem,
    graph = TaxiGraph.of(problem.layout),
  ): Promise<RoutingSession> {
    throwIfAny(taxiProblemFaults(problem, graph));
    const tools: RouterTools = {
      graph,
      routeAlong: (movement, path) => routeAlong(movement, path, problem.rules),
    };
    return new RoutingSession(problem, await create(problem, tools));
  }

  async route(plan: Plan, explain: boolean): Promise<Routing> {
    const { router } = this;
    const routes = await router.route(plan);
    const routed = { routes, delaysAircraft: router.delaysAircraft ?? false };
    const derived = () =>
      derivedCombinations(this.problem, plan, routed).filter((each) => holds(each, plan));
    const combinations = explain ? ((await router.explain?.(plan, routes)) ?? derived()) : [];
    return { ...routed, combinations };
  }

  seed(): Iterable<Combination> | AsyncIterable<Combination> {
    return this.router.seed?.() ?? [];
  }
}
