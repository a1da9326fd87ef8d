import {
  expectedOf,
  foldedRoutes,
  journeysOf,
  partsView,
  samePlan,
  scoreStands,
  scoreWithTaxiing,
  severityOfDelay,
  shortestRoutes,
  TaxiGraph,
  taxiProblemOf,
  weightOf,
  type Combination,
  type MovementPrices,
  type Plan,
  type Routing,
  type Scenario,
  type Solution,
  type TaxiProblem,
} from '@standplan/domain';
import { KeptRoutes } from './kept-routes';
import { flowsOf, pricedFlows } from './prices/flows';
import { askForRoutes, askForSeeds, refuse } from './router-calls';
import { withTows, type RouterRequest } from './router-request';
import type { RunContext } from './run-context';
import { TowCombinations } from './tow-combinations';
import { worthSeeding } from './worth-seeding';

export interface Evaluated {
  readonly solution: Solution;
  /**
   * What the loop minimises: `cost`, with priced delay in place of conflicts for a router that delays
   * aircraft, and with the stands' costs as expected. It includes the surcharge on stays with no stand.
   */
  readonly merit: number;
  readonly judgedByDelay: boolean;
  readonly combinations: readonly Combination[];
  /** Its routes are shortest paths, and not the router's. */
  readonly withoutRouter?: boolean;
}

/** Has plans routed, and scores them itself: neither service's word is taken for a figure or a rule. */
export class PlanEvaluator {
  readonly problem?: TaxiProblem;
  private readonly tows: TowCombinations;
  private readonly kept: KeptRoutes;
  private last?: Evaluated & { explained: boolean };

  constructor(
    private readonly context: RunContext,
    readonly scenario: Scenario,
  ) {
    this.problem = context.options.taxi === 'off' ? undefined : taxiProblemOf(scenario);
    this.kept = new KeptRoutes(scenario);
    this.tows = new TowCombinations(scenario);
  }

  /** Undefined when it would have taken more than `duration` seconds. */
  async evaluate(plan: Plan, explain: boolean, duration: number): Promise<Evaluated | undefined> {
    const { context, last } = this;
    if (last && (last.explained || !explain) && samePlan(last.solution.plan, plan)) return last;
    const { request, scored } = this.scoring(plan);
    const routing = request && (await askForRoutes(context, request, explain, duration));
    if (request && !routing) return undefined;
    this.last = { ...scored(routing), explained: explain };
    return this.last;
  }

  /** For when the router has failed, or is too slow. */
  withoutRouter(plan: Plan): Evaluated {
    const { request, scored } = this.scoring(plan);
    if (!request) return scored();
    const { problem } = request;
    const routes = shortestRoutes(journeysOf(problem, TaxiGraph.of(problem.layout), request.plan));
    return { ...scored({ routes, combinations: [], delaysAircraft: false }), withoutRouter: true };
  }

  /** Checks a plan's stands. Gives what to ask the router, if taxiing is planned, and what to make of its answer. */
  private scoring(plan: Plan): {
    request?: RouterRequest;
    scored: (routing?: Routing) => Evaluated;
  } {
    const { context, scenario, problem } = this;
    const view = partsView(scenario, plan);
    const unrouted = scoreStands(view);
    refuse('gate service', 'a plan that breaks a rule', unrouted.violations);
    const expected = expectedOf(view, unrouted);
    const stands = { plan, itineraries: view.plan, ...(expected && { expected }) };
    const standMerit =
      context.surcharge * unrouted.terms.unassigned + (expected ?? unrouted).standCost;
    const whole = problem && withTows(problem, view, plan);
    const scored = (routing?: Routing): Evaluated => {
      if (!whole || !routing) {
        const solution = { ...stands, ...unrouted };
        return { solution, merit: standMerit, judgedByDelay: false, combinations: [] };
      }
      const { delaysAircraft } = routing;
      const routes = this.kept.restoredIn(routing.routes, whole);
      const score = scoreWithTaxiing(view, foldedRoutes(scenario, routes), unrouted);
      refuse('routing service', 'routes that break a rule', score.violations);
      const { weights, rules } = scenario;
      const { taxiConflicts, taxiMinutes } = score.terms;
      const severity = delaysAircraft ? severityOfDelay(score.delayMinutes, rules) : taxiConflicts;
      return {
        solution: { ...stands, routes, ...score },
        merit:
          standMerit +
          weights.taxiConflicts * severity +
          weightOf(weights, 'taxiMinutes') * taxiMinutes,
        judgedByDelay: delaysAircraft,
        combinations: this.tows.aboutStays(routing.combinations, whole.tows),
      };
    };
    return { request: whole && this.kept.imposedOn(whole), scored };
  }

  /** Hands over the seeds that come within `duration` seconds. */
  async seed(duration: number, take: (combination: Combination) => void): Promise<void> {
    const { context, problem, scenario } = this;
    if (problem) await askForSeeds(context, worthSeeding(problem, scenario.stands), duration, take);
  }

  /** What the time to taxi to and from each stand costs. Undefined if it is free. */
  taxiTimePrices(): MovementPrices | undefined {
    const { problem, scenario } = this;
    if (!problem || weightOf(scenario.weights, 'taxiMinutes') === 0) return undefined;
    return { flows: pricedFlows(flowsOf(problem), scenario), meetings: [] };
  }
}
