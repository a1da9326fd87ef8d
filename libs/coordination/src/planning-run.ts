import {
  deadlineIn,
  hasDelays,
  inParts,
  Outlook,
  seconds,
  secondsUntil,
  weightOf,
  type Comparison,
  type Plan,
  type PlanningEvent,
  type PlanningOptions,
  type Scenario,
  type StopReason,
} from '@standplan/domain';
import { baselineOf } from './baseline-of';
import { chanceLoop } from './chance-loop';
import { PlanEvaluator, type Evaluated } from './plan-evaluator';
import { FeedbackList } from './feedback-list';
import { FeedbackLoop, figuresOf, type RoundFigures, type Step } from './feedback-loop';
import { MeetingTable } from './prices/meeting-table';
import { loopWindows, recedingLoop } from './receding-loop';
import { RunContext, type Optimisers } from './run-context';
import { slideTows } from './slide-tows';
import { unassignedSurcharge } from './stands-first';
import { Verdict } from './verdict';

/** Shares of the time that is left. */
const BASELINE_SHARE = 0.15;
const SLIDING_SHARE = 0.15;
const SEEDING_SHARE = 0.4;
/** The bound comes with the plan without feedback, and needs some seconds even under a short limit. */
const baselineShare = (secondsLeft: number) =>
  Math.min(0.35, Math.max(BASELINE_SHARE, 3.5 / secondsLeft));
/** How far past the limit routing may run, when there is a plan to fall back on. */
const OVERRUN_SECONDS = 0.1;

/** For scoring the last plan, routing it, and routing it on sampled days. */
const SECONDS_PER_STAY = { scoring: 1e-4, routing: 1.5e-3, sampling: 7e-3 };

/** One scenario planned: the plan without feedback, seeding, then the loop. */
export class PlanningRun {
  private readonly context: RunContext;
  private evaluator: PlanEvaluator;
  private readonly feedback = new FeedbackList();
  /** Ends before the run's own, to leave time for routing and scoring the last plan. */
  private readonly allocationDeadline: number;
  private readonly verdict: Verdict;
  /** When times move, it stands in for the feedback list. */
  private table?: MeetingTable;
  private best?: Evaluated;
  private rounds = 0;
  private readonly began = Date.now();

  constructor(
    optimisers: Optimisers,
    whole: Scenario,
    private readonly options: PlanningOptions,
    private readonly emit: (event: PlanningEvent) => void,
    runId?: string,
  ) {
    const { timeLimit = Infinity } = options;
    const scenario = inParts(whole);
    const isRouted = options.taxi !== 'off' && !!scenario.layout;
    const lastStep = !isRouted ? 'scoring' : hasDelays(scenario) ? 'sampling' : 'routing';
    this.allocationDeadline = deadlineIn(
      timeLimit -
        Math.min(timeLimit / 5, 0.05 + scenario.stays.length * SECONDS_PER_STAY[lastStep]),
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
    this.verdict = new Verdict(this.context, whole);
  }

  private get scenario(): Scenario {
    return this.evaluator.scenario;
  }

  async run(signal: AbortSignal): Promise<void> {
    const { stop } = this.context;
    signal.throwIfAborted();
    signal.addEventListener('abort', () => stop.abort(signal.reason));
    try {
      await this.plan();
    } catch (error) {
      // If the router's queue failed first, this error is only the echo of that one.
      stop.signal.throwIfAborted();
      throw error;
    } finally {
      stop.abort();
    }
  }

  private async plan(): Promise<void> {
    const { context, options, scenario, allocationDeadline: deadline } = this;
    const taxiingCosts =
      scenario.weights.taxiConflicts + weightOf(scenario.weights, 'taxiMinutes') > 0;
    const looping = !!scenario.layout && options.taxi === 'loop' && taxiingCosts;
    const slid = await slideTows(context, scenario, { deadline, share: SLIDING_SHARE, effort: 1 });
    if (slid.scenario !== scenario) this.evaluator = new PlanEvaluator(context, slid.scenario);
    const baseline = await this.planWithoutFeedback(looping, slid.start);
    let stopReason: StopReason = baseline?.finished ? 'converged' : 'time-limit';
    if (baseline && looping) stopReason = await this.loop(baseline);
    else if (baseline) this.endRound(figuresOf(baseline.evaluated, 0, 0));
    const comparison = await this.compare(baseline?.evaluated);
    this.emit({
      type: 'done',
      stopReason,
      ...(Object.values(comparison).some(Boolean) && { comparison }),
    });
  }

  private async compare(withoutFeedback = this.best): Promise<Comparison> {
    const { context, scenario, verdict, best } = this;
    if (!best?.solution.routes || !best.solution.expected || !withoutFeedback)
      return verdict.onPaper;
    const plans = [best.solution, withoutFeedback.solution] as const;
    const { solution, comparison } = await verdict.onSampledDays(scenario, plans, context.deadline);
    this.emit({ type: 'best', solution });
    return comparison;
  }

  private async planWithoutFeedback(looping: boolean, start?: Plan): Promise<Step | undefined> {
    const { context } = this;
    let lowest = Infinity;
    let started = false;
    // Seeding waits for the first routed plan, so that there is soon something to fall back on.
    const beginSeeding = () => {
      if (started) return;
      started = true;
      if (this.evaluator.problem)
        context.routerQueue.add(() =>
          this.verdict.routeRecorded(secondsUntil(context.deadline) * SEEDING_SHARE),
        );
      if (looping) context.routerQueue.add(() => this.seed());
    };
    const allowance = {
      deadline: this.allocationDeadline,
      share: looping ? baselineShare(secondsUntil(this.allocationDeadline)) : 1,
      effort: 1,
    };
    const allocation = await context.allocate(this.scenario, allowance, { start }, (candidate) => {
      if (candidate.objective >= lowest) return;
      lowest = candidate.objective;
      const adopt = async () => this.adopt(await this.evaluate(candidate.plan, false));
      if (started) context.routerQueue.offer(adopt);
      else context.routerQueue.add(adopt);
      beginSeeding();
    });
    const evaluated = await this.evaluate(allocation.plan, looping && !this.table);
    if (!evaluated) return undefined;
    this.adopt(evaluated);
    // The bound knows only the tow times that were offered.
    const bounded = start ? { ...allocation, lowerBound: undefined } : allocation;
    this.emit({
      type: 'baseline',
      baseline: baselineOf(evaluated.solution, bounded, context.surcharge),
    });
    beginSeeding();
    await context.routerQueue.drained();
    return { evaluated, finished: allocation.finished };
  }

  private async seed(): Promise<void> {
    const { context, evaluator, scenario, feedback } = this;
    const outlook = Outlook.of(scenario);
    this.table =
      outlook &&
      evaluator.problem &&
      MeetingTable.of(scenario, evaluator.problem, outlook, this.best?.judgedByDelay ?? false);
    if (!this.options.seeding) return;
    const duration = secondsUntil(context.deadline) * SEEDING_SHARE;
    if (!this.table) await evaluator.seed(duration, (combination) => feedback.add(combination));
    const combinations = (await this.table?.seed(context, duration)) ?? feedback.all.length;
    this.emit({ type: 'seeded', combinations });
  }

  private async loop(baseline: Step): Promise<StopReason> {
    const { context, scenario, evaluator, feedback, table, allocationDeadline: deadline } = this;
    const onRound = (round: RoundFigures, window?: number) => this.endRound(round, window);
    const grace = deadline < Infinity ? (context.deadline - deadline) / 1000 + OVERRUN_SECONDS : 0;
    const setup = { evaluator, feedback, deadline, grace, onRound };
    if (table) {
      const onEvaluated = (evaluated: Evaluated) => this.adopt(evaluated);
      return chanceLoop(context, table, { ...setup, onEvaluated }, baseline.evaluated);
    }
    const { solution, combinations } = baseline.evaluated;
    const windows = loopWindows(scenario.stays, this.options.allocation);
    // With seeds, windows or a price on taxi time, the plan made without feedback is no round, but what it teaches is kept.
    const isRound =
      feedback.all.length === 0 &&
      windows.length <= 1 &&
      !weightOf(scenario.weights, 'taxiMinutes');
    if (!isRound) for (const combination of combinations) feedback.add(combination);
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
    const onEvaluated = (evaluated: Evaluated) => this.adoptIfBetter(evaluated);
    const loop = new FeedbackLoop(context, { ...setup, onEvaluated });
    return loop.run(solution.plan, isRound ? baseline : undefined);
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
