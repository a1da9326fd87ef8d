import {
  expectedOf,
  partsView,
  PlanView,
  planToCompare,
  scoreWithTaxiing,
  trafficRequestOf,
  type Comparison,
  type Figures,
  type Scenario,
  type Solution,
} from '@standplan/domain';
import { askForRoutes } from './router-calls';
import type { RunContext } from './run-context';
import { meansOf, routeSampledDays } from './sampled-days';

/** The mean of a day's conflicts over this many is good to about 5%. A replan is in a hurry. */
const DAYS = { plan: 12, replan: 3 };
const SEED = -1;

/** Sets a run's plan beside others, like with like: by one router, and on the same days, which no plan was made for. */
export class Verdict {
  private recorded?: { view: PlanView<Scenario>; figures: Figures };

  /** The scenario is whole, since a recorded plan may tow as no optimiser would. */
  constructor(
    private readonly context: RunContext,
    private readonly whole: Scenario,
  ) {}

  /** If there is one, and it takes no more than `duration` seconds. */
  async routeRecorded(duration: number): Promise<void> {
    const plan = planToCompare(this.whole);
    const view = plan && PlanView.of(this.whole, plan);
    const request = view && trafficRequestOf(view);
    const routing = request && (await askForRoutes(this.context, request, false, duration));
    if (!routing) return;
    const { cost, standCost, terms, delayMinutes } = scoreWithTaxiing(
      view,
      request.restored(routing.routes),
    );
    this.recorded = { view, figures: { cost, standCost, terms, delayMinutes } };
  }

  get onPaper(): Comparison {
    return { recorded: this.recorded?.figures };
  }

  /** `scenario` is in parts, as the two solutions are. */
  async onSampledDays(
    scenario: Scenario,
    [best, withoutFeedback]: readonly [Solution, Solution],
    deadline: number,
  ): Promise<{ solution: Solution; comparison: Comparison }> {
    const plans = [
      ...[...new Set([best, withoutFeedback])].map((figures) => ({
        view: partsView(scenario, figures.plan),
        figures,
      })),
      ...(this.recorded ? [this.recorded] : []),
    ];
    const days = await routeSampledDays(
      this.context,
      plans.map(({ view }) => view),
      { seed: SEED, days: DAYS[scenario.now === undefined ? 'plan' : 'replan'], deadline },
    );
    const expected = new Map(
      plans.map(({ view, figures }, index) => [
        figures,
        expectedOf(view, figures, meansOf(days[index])),
      ]),
    );
    const recorded = this.recorded?.figures;
    return {
      solution: { ...best, expected: expected.get(best) },
      comparison: {
        recorded: recorded && { ...recorded, expected: expected.get(recorded) },
        expectedWithoutFeedback: expected.get(withoutFeedback),
      },
    };
  }
}
