import {
  checkRoutes,
  conflictingPairs,
  routesInParts,
  shortestRoutes,
  TaxiGraph,
  taxiProblemOf,
  withTows,
  type FollowedRoute,
  type PlanView,
  type Route,
  type Scenario,
  type TaxiProblem,
} from '@standplan/domain';

/** No two movements further apart than this meet. */
const REACH_MINUTES = 120;

/** Counts the taxi conflicts that a stay would have on other stands, with all other routes as they are. */
export class TaxiTrial {
  private constructor(
    private readonly problem: TaxiProblem,
    private readonly graph: TaxiGraph,
    private readonly followed: readonly FollowedRoute[],
  ) {}

  /** Undefined without a layout. */
  static of(scenario: Scenario, view: PlanView, routes?: readonly Route[]): TaxiTrial | undefined {
    const taxiing = taxiProblemOf(scenario);
    if (!taxiing) return undefined;
    const graph = TaxiGraph.of(taxiing.layout);
    const { problem, plan } = withTows(taxiing, graph, view);
    const given = routes ? routesInParts(scenario, routes) : shortestRoutes(problem, graph, plan);
    return new TaxiTrial(taxiing, graph, checkRoutes(problem, graph, plan, given).followed);
  }

  /** For the taxi in and out of these stays or parts: on their present routes, or on the shortest to and from `stand`. */
  conflicts(ids: readonly string[], stand?: string): number {
    const { graph, followed } = this;
    const movements = this.problem.movements.filter(({ stay }) => ids.includes(stay));
    const isOwn = ({ movement }: FollowedRoute) => ids.includes(movement.stay);
    const others = followed.filter(
      (other) =>
        !isOwn(other) &&
        movements.some(
          ({ blockTime }) => Math.abs(blockTime - other.movement.blockTime) <= REACH_MINUTES,
        ),
    );
    const problem = { ...this.problem, movements };
    const plan = new Map(ids.map((id) => [id, stand ?? null]));
    const own = stand
      ? checkRoutes(problem, graph, plan, shortestRoutes(problem, graph, plan)).followed
      : followed.filter(isOwn);
    return conflictingPairs([...own, ...others], problem.rules).filter(
      ([a, b]) => isOwn(a) !== isOwn(b),
    ).length;
  }
}
