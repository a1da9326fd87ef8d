import type {
  Combination,
  Plan,
  Route,
  TaxiGraph,
  TaxiMovement,
  TaxiProblem,
  Path,
} from '@standplan/domain';

/** Routes plans for one problem. The same plan must always get the same answer. */
export interface Router {
  /** True if it keeps aircraft apart by delaying them. Its plans are then judged by their delay. */
  readonly delaysAircraft?: boolean;

  /** One route for each movement of each stay that has a stand. */
  route(plan: Plan): readonly Route[] | Promise<readonly Route[]>;

  /**
   * Combinations that hold in the plan and account for the conflicts, or the delays, of these, its
   * routes. Without this, they are derived from the routes.
   */
  explain?(
    plan: Plan,
    routes: readonly Route[],
  ): readonly Combination[] | Promise<readonly Combination[]>;

  /** Pairs of stays and stands that are in each other's way whatever the other stays do. */
  seed?(): Iterable<Combination> | AsyncIterable<Combination>;
}

/** What a router is given besides its problem, so that a module of its own needs no imports. */
export interface RouterTools {
  readonly graph: TaxiGraph;
  /** The route of a movement along a path, unimpeded. */
  readonly routeAlong: (movement: TaxiMovement, path: Path) => Route;
}

export type RouterFactory = (problem: TaxiProblem, tools: RouterTools) => Router | Promise<Router>;
