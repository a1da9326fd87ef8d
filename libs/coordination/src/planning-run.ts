import {
  deadlineIn,
  seconds,
  secondsUntil,
  type Plan,
  type PlanningEvent,
  type PlanningOptions,
  type Scenario,
  type StopReason,
} from '@standplan/domain';
import { PlanEvaluator, type Evaluated } from './plan-evaluator';
import { FeedbackList } from './feedback-list';
import { FeedbackLoop, figuresOf, type RoundFigures, type Step } from './feedback-loop';
import { loopWindows, recedingLoop } from './receding-loop';
import { RunContext, type Optimisers } from './run-context';
import { slideTows } from './slide-tows';
import { unassignedSurcharge } from './stands-first';

/** Shares of the time that is left. */
const BASELINE_SHARE = 0.15;
const SLIDING_SHARE = 0.15;
const SEEDING_SHARE = 0.4;
/** The bound comes with the plan without feedback, and needs some seconds even under a short limit. */
const baselineShare = (secondsLeft: number) =>
  Math.min(0.35, Math.max(BASELINE_SHARE, 3.5 / secondsLeft));
/** How far past the limit routing may run, when there is a plan to fall back on. */
const OVERRUN_SECONDS = 0.1;

/** One scenario planned: the plan without feedback, seeding, then the loop. */
export class PlanningRun {
  private readonly context: RunContext;
  private evaluator: PlanEvaluator;
  private readonly feedback = new FeedbackList();
  /** Ends before the run's own, to leave time for routing and scoring the last plan. */
  private readonly allocationDeadline: number;
  private best?: Evaluated;
  private rounds = 0;
  private readonly began = Date.now();

  constructor(
    optimisers: Optimisers,
    scenario: Scenario,
    private readonly options: PlanningOptions,
    private readonly emit: (event: PlanningEvent) => void,
    runId?: string,
  ) {
    const { timeLimit = Infinity } = options;
    const layout = options.taxi === 'off' ? undefined : scenario.layout;
    this.allocationDeadline = deadlineIn(
      timeLimit - Math.min(timeLimit / 5, 0.05 + scenario.stays.length * (layout ? 1.5e-3 : 1e-4)),
    );
    const deadline = deadlineIn(timeLimit);
    this.context = new RunContext(
      optimisers,
      options,
      deadline,
      unassignedSurcharge(scenario),
      runId,
    );
    this.evaluator = new PlanEvaluator(this.context, scenario);
  }

  private get scenario(): Scenario {
    return this.evaluator.scenario;
  }

  async run(signal: AbortSignal): Promise<void> {
    const { stop } = this.context;
    signal.throwIfAborted();
    signal.addEventListener('abort', () => stop.abort(signal.reason));
    try {
      this.emit({ type: 'done', stopReason: await this.plan() });
    } catch (error) {
      // If the router's queue failed first, this error is only the echo of that one.
      stop.signal.throwIfAborted();
      throw error;
    } finally {
      stop.abort();
    }
  }

  private async plan(): Promise<StopReason> {
    const { context, options, scenario, allocationDeadline: deadline } = this;
    const looping =
      !!scenario.layout && options.taxi === 'loop' && scenario.weights.taxiConflicts > 0;
    const slid = await slideTows(context, scenario, { deadline, share: SLIDING_SHARE, effort: 1 });
    if (slid.scenario !== scenario) this.evaluator = new PlanEvaluator(context, slid.scenario);
    const baseline = await this.planWithoutFeedback(looping, slid.start);
    if (!baseline) return 'time-limit';
    if (looping) return this.loop(baseline);
    this.endRound(figuresOf(baseline.evaluated, 0, 0));
    return baseline.finished ? 'converged' : 'time-limit';
  }

  private async planWithoutFeedback(looping: boolean, start?: Plan): Promise<Step | undefined> {
    const { context } = this;
    let lowest = Infinity;
    let started = false;
    // Seeding waits for the first routed plan, so that there is soon something to fall back on.
    const beginSeeding = () => {
      if (looping && this.options.seeding && !started) context.routerQueue.add(() => this.seed());
      started = true;
    };
    const allowance = {
      deadline: this.allocationDeadline,
      share: looping ? baselineShare(secondsUntil(this.allocationDeadline)) : 1,
      effort: 1,
    };
    const {
      plan,
      finished,
      lowerBound: bound,
    } = await context.allocate(this.scenario, allowance, { start }, (candidate) => {
      if (candidate.objective >= lowest) return;
      lowest = candidate.objective;
      const adopt = async () => this.adopt(await this.evaluate(candidate.plan, false));
      if (started) context.routerQueue.offer(adopt);
      else context.routerQueue.add(adopt);
      beginSeeding();
    });
    const evaluated = await this.evaluate(plan, looping);
    if (!evaluated) return undefined;
    this.adopt(evaluated);
    const { cost, standCost, terms, delayMinutes } = evaluated.solution;
    // The bound knows only the tow times that were offered. Less this plan's surcharge, it holds for all that leave out no more stays.
    const lowerBound =
      bound === undefined || start
        ? undefined
        : Math.max(0, bound - context.surcharge * terms.unassigned);
    this.emit({ type: 'baseline', baseline: { cost, standCost, terms, delayMinutes, lowerBound } });
    beginSeeding();
    await context.routerQueue.drained();
    return { evaluated, finished };
  }

  private async seed(): Promise<void> {
    await this.evaluator.seed(secondsUntil(this.context.deadline) * SEEDING_SHARE, (combination) =>
      this.feedback.add(combination),
    );
    this.emit({ type: 'seeded', combinations: this.feedback.all.length });
  }

  private async loop(baseline: Step): Promise<StopReason> {
    const { context, scenario, evaluator, feedback, allocationDeadline: deadline } = this;
    const { solution, combinations } = baseline.evaluated;
    const windows = loopWindows(scenario.stays, this.options.allocation);
    // With seeds or windows, the plan made without feedback is no round, but what it teaches is kept.
    const isRound = feedback.all.length === 0 && windows.length <= 1;
    if (!isRound) for (const combination of combinations) feedback.add(combination);
    const onRound = (round: RoundFigures, window?: number) => this.endRound(round, window);
    if (windows.length > 1) {
      const { plan, stopReason } = await recedingLoop(
        context,
        { scenario, feedback, deadline, onRound },
        windows,
        solution.plan,
      );
      this.adoptIfBetter(await this.evaluate(plan, false));
      return stopReason;
    }
    const grace = deadline < Infinity ? (context.deadline - deadline) / 1000 + OVERRUN_SECONDS : 0;
    const onEvaluated = (evaluated: Evaluated) => this.adoptIfBetter(evaluated);
    return new FeedbackLoop(context, {
      evaluator,
      feedback,
      deadline,
      grace,
      onEvaluated,
      onRound,
    }).run(solution.plan, isRound ? baseline : undefined);
  }

  private evaluate(plan: Plan, explain: boolean): Promise<Evaluated | undefined> {
    return this.evaluator.evaluate(
      plan,
      explain,
      this.best ? secondsUntil(this.context.deadline) + OVERRUN_SECONDS : Infinity,
    );
  }

  private adopt(evaluated: Evaluated | undefined): void {
    if (!evaluated || evaluated === this.best) return;
    this.best = evaluated;
    this.emit({ type: 'best', solution: evaluated.solution });
  }

  private adoptIfBetter(evaluated: Evaluated | undefined): void {
    if (evaluated && evaluated.merit < (this.best?.merit ?? Infinity) - 1e-9) this.adopt(evaluated);
  }

  private endRound(figures: RoundFigures, window?: number): void {
    this.emit({
      type: 'round',
      round: {
        number: ++this.rounds,
        window,
        ...figures,
        seconds: seconds((Date.now() - this.began) / 1000),
      },
    });
  }
}
