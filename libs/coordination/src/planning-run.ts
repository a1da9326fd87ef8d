import {
  deadlineIn,
  hasDelays,
  inParts,
  Outlook,
  planInParts,
  scorePlan,
  seconds,
  secondsUntil,
  ServiceError,
  weightOf,
  type Comparison,
  type Plan,
  type PlanningEvent,
  type PlanningOptions,
  type Scenario,
  type StopReason,
} from '@standplan/domain';
import { baselineOf } from './baseline-of';
import { BestPlan } from './best-plan';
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
/** How far past the limit routing may run: when there is a fair plan to fall back on, and when not. */
const OVERRUN_SECONDS = 0.1;
const FIRST_OVERRUN_SECONDS = 3;
/** A router that takes this share of the time left over one plan is asked for nothing but the plans that matter. */
const SLOW_ROUTER_SHARE = 0.4;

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
  private readonly best: BestPlan;
  /** The best stands that the gate service has offered, until the plan without feedback is routed. */
  private unrouted?: Plan;
  private rounds = 0;
  private readonly began = Date.now();

  constructor(
    optimisers: Optimisers,
    private readonly whole: Scenario,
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
    this.best = new BestPlan(this.context.notes, (solution) => emit({ type: 'best', solution }));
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
      const failure: unknown = stop.signal.aborted ? stop.signal.reason : error;
      if (failure instanceof ServiceError) this.salvage();
      throw failure;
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
    let stopReason: StopReason = baseline?.finished && !looping ? 'converged' : 'time-limit';
    if (baseline && looping && secondsUntil(deadline) > 0) stopReason = await this.loop(baseline);
    else if (baseline) this.endRound(figuresOf(baseline.evaluated, 0, 0));
    this.best.adopt();
    const comparison = await this.compare(baseline?.evaluated);
    this.emit({
      type: 'done',
      stopReason,
      ...(Object.values(comparison).some(Boolean) && { comparison }),
    });
  }

  private async compare(withoutFeedback = this.best.evaluated): Promise<Comparison> {
    const { context, scenario, verdict } = this;
    const best = this.best.evaluated;
    if (best?.withoutRouter) return {};
    if (!best?.solution.routes || !best.solution.expected || !withoutFeedback)
      return verdict.onPaper;
    const plans = [best.solution, withoutFeedback.solution] as const;
    const { solution, comparison } = await verdict.onSampledDays(scenario, plans, context.deadline);
    this.best.adopt({ ...best, solution });
    return comparison;
  }

  private isValid(plan: Plan): boolean {
    return scorePlan(this.scenario, plan).violations.every(({ unavoidable }) => unavoidable);
  }

  /** After a failure, the best stands known are not lost for want of routes. */
  private salvage(): void {
    const { unrouted: plan, best, evaluator } = this;
    if (plan && this.isValid(plan)) best.fallBackOn(evaluator.withoutRouter(plan));
  }

  /** The plan of a lost run, if there is one and it is valid. It is then the best so far. */
  private async resume(): Promise<Plan | undefined> {
    const plan = this.options.start && planInParts(this.whole, this.options.start);
    if (!plan || !this.isValid(plan)) return undefined;
    this.best.adopt((await this.evaluate(plan, false)) ?? this.evaluator.withoutRouter(plan));
    return plan;
  }

  /** `slid` is a plan to start from, if tows have been given other times. */
  private async planWithoutFeedback(looping: boolean, slid?: Plan): Promise<Step | undefined> {
    const { context, best } = this;
    const resumed = await this.resume();
    const start = slid ?? resumed;
    const adopt = (evaluated?: Evaluated) =>
      resumed ? best.adoptIfBetter(evaluated) : best.adopt(evaluated);
    let lowest = Infinity;
    let started = false;
    // Seeding waits for the first routed plan, so that there is soon something to fall back on.
    const beginSeeding = () => {
      if (started) return;
      started = true;
      if (this.evaluator.problem)
        context.routerQueue.add(() => this.verdict.routeRecorded(this.timeForExtras()));
      if (looping) context.routerQueue.add(() => this.seed());
    };
    const allowance = {
      deadline: this.allocationDeadline,
      share: looping ? baselineShare(secondsUntil(this.allocationDeadline)) : 1,
      effort: 1,
    };
    const allocation = await context.allocate(
      this.scenario,
      allowance,
      { start },
      ({ plan, objective }) => {
        if (objective >= lowest) return;
        if (!started && !start) best.roughPlan = plan;
        [lowest, this.unrouted] = [objective, plan];
        const route = async () => adopt(await this.evaluate(plan, false));
        if (started) context.routerQueue.offer(route);
        else context.routerQueue.add(route);
        beginSeeding();
      },
    );
    if (allocation.finished) best.roughPlan = undefined;
    this.unrouted = allocation.plan;
    const mayLoop = looping && secondsUntil(this.allocationDeadline) > 0;
    const routed = await this.evaluate(allocation.plan, mayLoop && !this.table);
    const evaluated = routed ?? this.evaluator.withoutRouter(allocation.plan);
    this.unrouted = undefined;
    if (routed) adopt(routed);
    else best.fallBackOn(evaluated);
    if (!routed && best.evaluated !== evaluated) return undefined;
    // The bound knows only the tow times that were offered.
    const bounded = slid ? { ...allocation, lowerBound: undefined } : allocation;
    this.emit({
      type: 'baseline',
      baseline: baselineOf(evaluated.solution, bounded, context.surcharge),
    });
    if (!routed) return undefined;
    beginSeeding();
    await context.routerQueue.drained();
    return { evaluated, finished: allocation.finished };
  }

  /** In seconds: for seeding, and for the recorded plan. */
  private timeForExtras(): number {
    const { deadline, router } = this.context;
    const left = secondsUntil(deadline);
    return (router.seconds ?? 0) > SLOW_ROUTER_SHARE * left ? 0 : SEEDING_SHARE * left;
  }

  private async seed(): Promise<void> {
    const { context, evaluator, scenario, feedback } = this;
    const outlook = Outlook.of(scenario);
    this.table =
      outlook &&
      evaluator.problem &&
      MeetingTable.of(
        scenario,
        evaluator.problem,
        outlook,
        this.best.evaluated?.judgedByDelay ?? false,
      );
    if (!this.options.seeding) return;
    const duration = this.timeForExtras();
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
      const onEvaluated = (evaluated: Evaluated) => this.best.adopt(evaluated);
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
      this.best.adoptIfBetter(await this.evaluate(plan, false));
      return stopReason;
    }
    const onEvaluated = (evaluated: Evaluated) => this.best.adoptIfBetter(evaluated);
    const loop = new FeedbackLoop(context, { ...setup, onEvaluated });
    return loop.run(solution.plan, isRound ? baseline : undefined);
  }

  private evaluate(plan: Plan, explain: boolean): Promise<Evaluated | undefined> {
    const overrun = this.best.isRough ? FIRST_OVERRUN_SECONDS : OVERRUN_SECONDS;
    return this.evaluator.evaluate(plan, explain, secondsUntil(this.context.deadline) + overrun);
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
