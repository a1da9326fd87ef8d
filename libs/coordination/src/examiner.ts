import {
  samePlan,
  scorePlan,
  ServiceError,
  TaxiGraph,
  type Combination,
  type Plan,
  type RouteOptimiser,
  type Scenario,
  type Solution,
  type TaxiProblem,
  type Violation,
} from '@standplan/domain';

export interface Examined {
  readonly solution: Solution;
  readonly combinations: readonly Combination[];
}

export interface RoutingSetup {
  readonly problem: TaxiProblem;
  readonly optimiser: RouteOptimiser;
  readonly router: string;
}

function refuse(service: string, what: string, violations: readonly Violation[]): void {
  if (violations.length === 0) return;
  const more = violations.length > 1 ? `, and ${violations.length - 1} more` : '';
  throw new ServiceError(`The ${service} returned ${what}: ${violations[0].message}${more}.`);
}

/** Has plans routed, and scores them itself: neither service's word is taken for a figure or a rule. */
export class Examiner {
  private readonly graph?: TaxiGraph;
  private last?: Examined & { explained: boolean };

  constructor(
    private readonly scenario: Scenario,
    private readonly routing?: RoutingSetup,
  ) {
    this.graph = routing && new TaxiGraph(routing.problem.layout);
  }

  async examine(plan: Plan, explain: boolean, signal: AbortSignal): Promise<Examined> {
    const { scenario, routing, graph, last } = this;
    if (last && (last.explained || !explain) && samePlan(last.solution.plan, plan)) return last;
    const { violations, ...figures } = scorePlan(scenario, plan);
    refuse('gate service', 'a plan that breaks a rule', violations);
    if (!routing || !graph) return { solution: { plan, ...figures }, combinations: [] };

    const { problem, optimiser, router } = routing;
    const { routes, combinations } = await optimiser.route(problem, plan, { router, explain }, signal);
    const { violations: faults, ...routed } = scorePlan(scenario, plan, { problem, graph, routes });
    refuse('routing service', 'routes that break a rule', faults);
    this.last = { solution: { plan, routes, ...routed }, combinations, explained: explain };
    return this.last;
  }
}
