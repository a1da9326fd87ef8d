import { sum } from './collections';
import { complete } from './hard-rules/complete';
import { fit } from './hard-rules/fit';
import { pin } from './hard-rules/pin';
import { checkRoutes } from './hard-rules/route';
import { blocking, minGap } from './hard-rules/separation';
import type { Violation } from './hard-rules/violation';
import { PlanView, type Plan } from './plan';
import { unimpededSeconds, type Route } from './route';
import type { StandProblem } from './stand-problem';
import type { TaxiGraph } from './taxi-graph';
import type { TaxiProblem } from './taxi-problem';
import { STAND_TERMS } from './terms/stand-terms';
import { taxiConflicts } from './terms/taxi-conflicts';
import { perTerm, TERM_NAMES, type Terms } from './weights';

export interface Score {
  readonly cost: number;
  /** `cost` without `taxiConflicts`. */
  readonly standCost: number;
  readonly terms: Terms;
  /** Empty when the plan is valid. */
  readonly violations: readonly Violation[];
}

export interface Taxiing {
  readonly problem: TaxiProblem;
  readonly graph: TaxiGraph;
  readonly routes: readonly Route[];
}

const HARD_RULES = [complete, fit, pin, minGap, blocking];

/** Scores any plan, valid or not. Without `taxiing`, there are no taxi conflicts. */
export function scorePlan(problem: StandProblem, plan: Plan, taxiing?: Taxiing): Score {
  const view = new PlanView(problem, plan);
  const violations = HARD_RULES.flatMap((rule) => rule(view));
  let conflicts = 0;
  if (taxiing) {
    const checked = checkRoutes(taxiing.problem, taxiing.graph, plan, taxiing.routes);
    violations.push(...checked.violations);
    conflicts = taxiConflicts(checked.followed, taxiing.problem.rules);
  }
  const terms = perTerm((name) => (name === 'taxiConflicts' ? conflicts : STAND_TERMS[name](view)));
  const standCost = sum(
    TERM_NAMES.filter((name) => name !== 'taxiConflicts').map((name) => problem.weights[name] * terms[name]),
  );
  return { cost: standCost + problem.weights.taxiConflicts * conflicts, standCost, terms, violations };
}

/** Every movement on its shortest path, unimpeded: what a plan without routes is scored on. */
export function shortestRoutes({ movements, rules }: TaxiProblem, graph: TaxiGraph, plan: Plan): Route[] {
  return movements.flatMap(({ stay, kind, runwayNode }) => {
    const stand = plan.get(stay);
    const path = stand ? graph.shortestPath(kind, runwayNode, stand) : undefined;
    if (!path) return [];
    const lengths = path.legs.map((leg) => leg.length);
    return [{ stay, kind, nodes: path.nodes, seconds: unimpededSeconds(kind, lengths, rules) }];
  });
}
