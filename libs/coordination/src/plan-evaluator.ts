import {
  combinationFault,
  holds,
  LIMITS,
  PlanView,
  samePlan,
  scorePlan,
  ServiceError,
  severityOfDelay,
  taxiProblemOf,
  withTows,
  type CallControl,
  type Combination,
  type Plan,
  type Scenario,
  type Solution,
  type TaxiGraph,
  type TaxiProblem,
  type Violation,
} from '@standplan/domain';
import { Clock } from './clock';
import { TowCombinations } from './tow-combinations';
import type { RunContext } from './run-context';
import { worthSeeding } from './worth-seeding';

export interface Evaluated {
  readonly solution: Solution;
  /** What the loop minimises: `cost`, or for a router that delays aircraft, `standCost` plus priced delay. */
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
  private last?: Evaluated & { explained: boolean };

  /** Without a graph, nothing is routed. */
  constructor(
    private readonly context: RunContext,
    readonly scenario: Scenario,
    private readonly graph: TaxiGraph | undefined,
  ) {
    this.problem = graph && taxiProblemOf(scenario);
    this.tows = new TowCombinations(scenario);
    this.faultOf = combinationFault(this.problem?.movements ?? []);
  }

  /** Undefined when it would have taken more than `duration` seconds. */
  async evaluate(plan: Plan, explain: boolean, duration: number): Promise<Evaluated | undefined> {
    const { scenario, problem, graph, last } = this;
    if (last && (last.explained || !explain) && samePlan(last.solution.plan, plan)) return last;
    const unrouted = scorePlan(scenario, plan);
    refuse('gate service', 'a plan that breaks a rule', unrouted.violations);
    if (!problem || !graph)
      return {
        solution: { plan, ...unrouted },
        merit: unrouted.cost,
        judgedByDelay: false,
        combinations: [],
      };

    const { optimisers, options } = this.context;
    const traffic = withTows(problem, graph, new PlanView(scenario, plan));
    const routing = await this.askRouter(duration, (control) =>
      optimisers.routing.route(
        traffic.problem,
        traffic.plan,
        { router: options.router, explain },
        control,
      ),
    );
    if (!routing) return undefined;
    const { routes, delaysAircraft } = routing;
    const combinations = this.tows.aboutStays(routing.combinations, traffic.tows, plan);
    const score = scorePlan(scenario, plan, { problem, graph, routes });
    refuse('routing service', 'routes that break a rule', score.violations);
    this.check(
      routing.combinations,
      traffic.problem === problem ? this.faultOf : combinationFault(traffic.problem.movements),
    );
    if (!routing.combinations.every((combination) => holds(combination, traffic.plan)))
      throw badCombination('does not hold in the plan');

    const delayCost =
      scenario.weights.taxiConflicts * severityOfDelay(score.delayMinutes, scenario.rules);
    const merit = delaysAircraft ? score.standCost + delayCost : score.cost;
    this.last = {
      solution: { plan, routes, ...score },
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
    const answer = await Clock.within(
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
