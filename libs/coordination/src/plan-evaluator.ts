import {
  combinationFault,
  foldedRoutes,
  holds,
  LIMITS,
  partsView,
  samePlan,
  scoreStands,
  scoreWithTaxiing,
  ServiceError,
  severityOfDelay,
  taxiProblemOf,
  type CallControl,
  type Combination,
  type Plan,
  type Scenario,
  type Solution,
  type TaxiProblem,
  type Violation,
} from '@standplan/domain';
import { within } from './within';
import { KeptRoutes } from './kept-routes';
import { withTows } from './router-request';
import { TowCombinations } from './tow-combinations';
import type { RunContext } from './run-context';
import { worthSeeding } from './worth-seeding';

export interface Evaluated {
  readonly solution: Solution;
  /** What the loop minimises: `cost`, or for a router that delays aircraft, `standCost` plus priced delay. It includes the surcharge on stays with no stand. */
  readonly merit: number;
  readonly judgedByDelay: boolean;
  readonly combinations: readonly Combination[];
}

/** Half the gate service's limit, which leaves room for feedback. It also ends a router that never stops. */
const MAX_SEEDS = LIMITS.combinations / 2;

function refuse(service: string, what: string, all: readonly Violation[]): void {
  const violations = all.filter(({ unavoidable }) => !unavoidable);
  if (violations.length === 0) return;
  const more = violations.length > 1 ? `, and ${violations.length - 1} more` : '';
  throw new ServiceError(`The ${service} returned ${what}: ${violations[0].message}${more}.`);
}

const badCombination = (fault: string) =>
  new ServiceError(`The routing service returned a combination that ${fault}.`);

/** Has plans routed, and scores them itself: neither service's word is taken for a figure or a rule. */
export class PlanEvaluator {
  private readonly problem?: TaxiProblem;
  private readonly faultOf: (combination: Combination) => string | undefined;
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
    this.faultOf = combinationFault(this.problem?.movements ?? []);
  }

  /** Undefined when it would have taken more than `duration` seconds. */
  async evaluate(plan: Plan, explain: boolean, duration: number): Promise<Evaluated | undefined> {
    const { scenario, problem, last } = this;
    if (last && (last.explained || !explain) && samePlan(last.solution.plan, plan)) return last;
    const view = partsView(scenario, plan);
    const unrouted = scoreStands(view);
    refuse('gate service', 'a plan that breaks a rule', unrouted.violations);
    const stands = { plan, itineraries: view.plan };
    const surcharge = this.context.surcharge * unrouted.terms.unassigned;
    if (!problem)
      return {
        solution: { ...stands, ...unrouted },
        merit: unrouted.cost + surcharge,
        judgedByDelay: false,
        combinations: [],
      };

    const { optimisers, options } = this.context;
    const whole = withTows(problem, view, plan);
    const request = this.kept.imposedOn(whole);
    const routing = await this.askRouter(duration, (control) =>
      optimisers.routing.route(
        request.problem,
        request.plan,
        { router: options.router, explain },
        control,
      ),
    );
    if (!routing) return undefined;
    const { delaysAircraft } = routing;
    const routes = this.kept.restoredIn(routing.routes, whole);
    const score = scoreWithTaxiing(view, foldedRoutes(scenario, routes), unrouted);
    refuse('routing service', 'routes that break a rule', score.violations);
    this.check(
      routing.combinations,
      request.problem === problem ? this.faultOf : combinationFault(request.problem.movements),
    );
    if (!routing.combinations.every((combination) => holds(combination, request.plan)))
      throw badCombination('does not hold in the plan');
    const combinations = this.tows.aboutStays(routing.combinations, request.tows);

    const delayCost =
      scenario.weights.taxiConflicts * severityOfDelay(score.delayMinutes, scenario.rules);
    const merit = surcharge + (delaysAircraft ? score.standCost + delayCost : score.cost);
    this.last = {
      solution: { ...stands, routes, ...score },
      merit,
      judgedByDelay: delaysAircraft,
      combinations,
      explained: explain,
    };
    return this.last;
  }

  /** Hands over the seeds that come within `duration` seconds. */
  async seed(duration: number, take: (combination: Combination) => void): Promise<void> {
    const { problem, context } = this;
    if (!problem) return;
    let count = 0;
    await this.askRouter(duration, async (control) => {
      for await (const batch of context.optimisers.routing.seed(
        worthSeeding(problem, this.scenario.stands),
        context.options.router,
        control,
      )) {
        if ((count += batch.length) > MAX_SEEDS)
          throw new ServiceError(`The routing service sent over ${MAX_SEEDS} seeds.`);
        this.check(batch);
        batch.forEach(take);
      }
      return true;
    });
  }

  private check(combinations: readonly Combination[], faultOf = this.faultOf): void {
    for (const combination of combinations) {
      const fault = faultOf(combination);
      if (fault) throw badCombination(fault);
    }
  }

  private async askRouter<T>(
    duration: number,
    ask: (control: CallControl) => Promise<T>,
  ): Promise<T | undefined> {
    const { routerTimeout } = this.context.options;
    const answer = await within(
      Math.min(duration, routerTimeout),
      this.context.stop.signal,
      (signal) => ask({ signal, runId: this.context.runId }),
    );
    if (answer !== undefined || duration < routerTimeout) return answer;
    throw new ServiceError(
      `The routing service gave no answer in ${routerTimeout} s. If it needs longer, raise --router-timeout.`,
    );
  }
}
