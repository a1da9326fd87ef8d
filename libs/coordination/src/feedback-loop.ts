import {
  periodOf,
  secondsUntil,
  standsOpenTo,
  type AllocationOptions,
  type Combination,
  type Plan,
  type Round,
  type Scenario,
  type StopReason,
} from '@standplan/domain';
import type { Evaluated, PlanEvaluator } from './plan-evaluator';
import type { FeedbackList } from './feedback-list';
import { SHORTEST_STEP_SECONDS, type RunContext } from './run-context';

export interface LoopSetup {
  readonly evaluator: PlanEvaluator;
  readonly feedback: FeedbackList;
  /** The time for allocating. Routing the last plan may take `grace` seconds more. */
  readonly deadline: number;
  readonly grace: number;
  readonly overrides?: Partial<AllocationOptions>;
  /** Gets every plan that has been routed. */
  readonly onEvaluated: (evaluated: Evaluated) => void;
  readonly onRound: (round: RoundFigures) => void;
}

export type RoundFigures = Omit<Round, 'number' | 'window' | 'seconds'>;

/** A routed plan, and whether the method that made it ran to its end. */
export interface Step {
  readonly evaluated: Evaluated;
  readonly finished: boolean;
}

const FIRST_ROUND = { share: 0.25, effort: 1 };
const LATER_ROUND = { share: 0.12, effort: 0.3 };

export function figuresOf(
  { solution }: Evaluated,
  knownConflicts: number,
  newCombinations: number,
): RoundFigures {
  const { cost, standCost, terms, delayMinutes } = solution;
  return {
    cost,
    standCost,
    conflicts: terms.taxiConflicts,
    delayMinutes,
    knownConflicts,
    newCombinations,
  };
}

const RELUCTANCE = 0.3;

/**
 * Delays knock on, so any change of stand brings some that no combination foresees. Pricing each
 * change a little keeps the parts of the best plan that are known to run well.
 */
function reluctanceToLeave(plan: Plan, scenario: Scenario): Combination[] {
  return scenario.stays.map((stay) => {
    const others = standsOpenTo(periodOf(scenario, stay), scenario)
      .map(({ name }) => name)
      .filter((name) => name !== plan.get(stay.id));
    return { members: [{ stay: stay.id, stands: others }], severity: RELUCTANCE };
  });
}

/** Allocate, route, add the new combinations, and again, until none is new (algorithm 3 of the thesis). */
export class FeedbackLoop {
  private rounds = 0;
  /** From plans that the gate service met on its way. They join the list if the loop goes on. */
  private learnt: Combination[] = [];
  private best?: Evaluated;

  constructor(
    private readonly context: RunContext,
    private readonly setup: LoopSetup,
  ) {}

  /** `first` counts as the first round, if there is one. Otherwise that round begins from `start`. */
  async run(start: Plan, first?: Step): Promise<StopReason> {
    this.best = first?.evaluated;
    for (let step = first, allowance = FIRST_ROUND; ; allowance = LATER_ROUND) {
      const verdict = step && this.judge(step);
      if (verdict) return verdict;
      if (this.outOfTime) return 'time-limit';
      for (const combination of this.learnt.splice(0)) this.setup.feedback.add(combination);
      const anchor =
        this.rounds > 0 && this.best?.judgedByDelay ? this.best.solution.plan : undefined;
      step = await this.allocate(
        allowance,
        anchor ?? step?.evaluated.solution.plan ?? start,
        anchor !== undefined,
      );
      if (!step) return 'time-limit';
    }
  }

  private get outOfTime(): boolean {
    return secondsUntil(this.setup.deadline) < SHORTEST_STEP_SECONDS / 2;
  }

  private judge({ evaluated, finished }: Step): StopReason | undefined {
    const { feedback, onRound } = this.setup;
    const { plan } = evaluated.solution;
    const fresh = evaluated.combinations.filter(
      (combination) => !feedback.knows(combination, plan),
    );
    // A round that found nothing new before its share of the time ran out goes on while there is more.
    if (fresh.length === 0 && !finished && !this.outOfTime) return undefined;
    onRound(figuresOf(evaluated, feedback.conflictsIn(plan), fresh.length));
    this.learnt.unshift(...fresh);
    if (fresh.length === 0) return 'converged';
    return ++this.rounds >= this.context.options.maxRounds ? 'round-limit' : undefined;
  }

  private async allocate(
    allowance: typeof FIRST_ROUND,
    start: Plan,
    anchored: boolean,
  ): Promise<Step | undefined> {
    const { context } = this;
    const { evaluator, feedback, deadline, overrides } = this.setup;
    const combinations = [
      ...feedback.among(evaluator.scenario),
      ...(anchored ? reluctanceToLeave(start, evaluator.scenario) : []),
    ];
    const { plan, finished } = await context.allocate(
      evaluator.scenario,
      { deadline, ...allowance },
      { ...overrides, start, combinations, prices: evaluator.taxiTimePrices() },
      (candidate) => {
        const learn = async () => {
          this.learnt = this.learnt.concat(
            (await this.evaluate(candidate.plan))?.combinations ?? [],
          );
        };
        // Skipping plans depends on timing, so a run that must be reproducible skips none.
        if (context.options.timeLimit === undefined) context.routerQueue.add(learn);
        else context.routerQueue.offer(learn);
      },
    );
    const evaluated = await this.evaluate(plan);
    return evaluated && { evaluated, finished };
  }

  private async evaluate(plan: Plan): Promise<Evaluated | undefined> {
    const { evaluator, deadline, grace, onEvaluated } = this.setup;
    const evaluated = await evaluator.evaluate(plan, true, secondsUntil(deadline) + grace);
    if (evaluated && evaluated.merit < (this.best?.merit ?? Infinity)) this.best = evaluated;
    if (evaluated) onEvaluated(evaluated);
    return evaluated;
  }
}
