import { sum } from '../support/collections';
import { delaysOf, type Delay } from '../taxiing/delays';
import { complete } from '../hard-rules/complete';
import { fit } from '../hard-rules/fit';
import { pin } from '../hard-rules/pin';
import { checkRoutes } from '../hard-rules/route';
import { separation } from '../hard-rules/separation';
import type { Violation } from '../hard-rules/violation';
import { PlanView, type Plan } from './plan';
import { unimpededSeconds, type Route } from '../taxiing/route';
import { taxiProblemOf, type Scenario } from '../problem/scenario';
import type { StandProblem } from '../problem/stand-problem';
import { TaxiGraph } from '../taxiing/taxi-graph';
import type { TaxiProblem } from '../taxiing/taxi-problem';
import { ruleScores, type RuleScore } from '../terms/preferences';
import { STAND_TERMS } from '../terms/stand-terms';
import { taxiConflicts } from '../terms/taxi-conflicts';
import { foldedMovements, foldedRoutes, routesInParts } from '../tows/fold';
import { withTows } from '../tows/tow';
import { perTerm, TERM_NAMES, weightOf, type Terms } from '../problem/weights';

export interface Score {
  readonly cost: number;
  /** `cost` without `taxiConflicts`. */
  readonly standCost: number;
  readonly terms: Terms;
  /** The term `preferences`, by the names of the planner's rules. */
  readonly plannerRules: readonly RuleScore[];
  /** Not part of the cost. */
  readonly delayMinutes: number;
  readonly delays: readonly Delay[];
  /** Empty when the plan is valid. */
  readonly violations: readonly Violation[];
}

export interface Taxiing {
  readonly problem: TaxiProblem;
  readonly graph: TaxiGraph;
  readonly routes: readonly Route[];
}

const HARD_RULES = [complete, fit, pin, separation];

/** Scores any plan, valid or not. Without `taxiing`, there are no taxi conflicts. */
export function scorePlan(problem: StandProblem, plan: Plan, taxiing?: Taxiing): Score {
  const view = new PlanView(problem, plan);
  const violations = HARD_RULES.flatMap((rule) => rule(view));
  let conflicts = 0;
  let delays: Delay[] = [];
  if (taxiing) {
    const traffic = withTows(taxiing.problem, taxiing.graph, view);
    const routes = routesInParts(problem, taxiing.routes);
    const checked = checkRoutes(traffic.problem, taxiing.graph, traffic.plan, routes);
    violations.push(...checked.violations);
    conflicts = taxiConflicts(checked.followed, taxiing.problem.rules);
    const folded = foldedMovements(problem);
    delays = delaysOf(view, checked.followed, taxiing.problem.rules).map((delay) => ({
      ...folded(delay),
      causedBy: delay.causedBy.map(folded),
    }));
  }
  const terms = perTerm((name) => (name === 'taxiConflicts' ? conflicts : STAND_TERMS[name](view)));
  const standCost = sum(
    TERM_NAMES.filter((name) => name !== 'taxiConflicts').map(
      (name) => weightOf(problem.weights, name) * terms[name],
    ),
  );
  const cost = standCost + problem.weights.taxiConflicts * conflicts;
  const delayMinutes = sum(delays.map(({ seconds }) => seconds)) / 60;
  return {
    cost,
    standCost,
    terms,
    plannerRules: ruleScores(view),
    delayMinutes,
    delays,
    violations,
  };
}

/** Every movement on its shortest path, unimpeded: what a plan without routes is scored on. */
export function shortestRoutes(
  { movements, rules }: TaxiProblem,
  graph: TaxiGraph,
  plan: Plan,
): Route[] {
  return movements.flatMap((movement) => {
    const { stay, kind } = movement;
    const stand = plan.get(stay);
    const path = stand ? graph.shortestPath(movement, stand) : undefined;
    if (!path) return [];
    const lengths = path.legs.map((leg) => leg.length);
    return [{ stay, kind, nodes: path.nodes, seconds: unimpededSeconds(kind, lengths, rules) }];
  });
}

/** The same for a scenario, tows included. None without a layout. */
export function shortestRoutesOf(scenario: Scenario, plan: Plan): readonly Route[] {
  const problem = taxiProblemOf(scenario);
  if (!problem) return [];
  const graph = TaxiGraph.of(problem.layout);
  const traffic = withTows(problem, graph, new PlanView(scenario, plan));
  return foldedRoutes(scenario, shortestRoutes(traffic.problem, graph, traffic.plan));
}

/** Scores a plan against a whole scenario. With a layout but no routes, aircraft take shortest paths. */
export function scoreInScenario(scenario: Scenario, plan: Plan, routes?: readonly Route[]): Score {
  const problem = taxiProblemOf(scenario);
  if (!problem) return scorePlan(scenario, plan);
  const graph = TaxiGraph.of(problem.layout);
  return scorePlan(scenario, plan, {
    problem,
    graph,
    routes: routes ?? shortestRoutesOf(scenario, plan),
  });
}
