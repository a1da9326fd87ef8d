import type { Combination } from '../taxiing/combination';
import type { Plan } from '../parts/plan';
import type { Route } from '../taxiing/route';
import type { TaxiProblem } from '../taxiing/taxi-problem';
import type { CallControl } from './call-control';

export interface RoutingOptions {
  /** Empty: the optimiser's default. */
  readonly router: string;
  /** Whether to return the combinations behind the conflicts. */
  readonly explain: boolean;
}

export interface Routing {
  /** One for each movement of each stay that has a stand. */
  readonly routes: readonly Route[];
  /** Each holds in the plan that was routed. */
  readonly combinations: readonly Combination[];
  /** Whether the router keeps aircraft apart by delaying them, so that its plans are judged by delay. */
  readonly delaysAircraft: boolean;
}

export interface RouteOptimiser {
  route(
    problem: TaxiProblem,
    plan: Plan,
    options: RoutingOptions,
    control?: CallControl,
  ): Promise<Routing>;

  /** The pairs of stays and stands that conflict on every route, in batches. */
  seed(
    problem: TaxiProblem,
    router: string,
    control?: CallControl,
  ): AsyncIterable<readonly Combination[]>;
}
