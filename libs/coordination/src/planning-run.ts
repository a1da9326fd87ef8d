import {
  seconds,
  taxiProblemOf,
  type Allocation,
  type AllocationOptions,
  type Candidate,
  type Combination,
  type GateOptimiser,
  type Plan,
  type PlanningEvent,
  type PlanningOptions,
  type RouteOptimiser,
  type Scenario,
  type Solution,
  type StopReason,
} from '@standplan/domain';
import { Clock } from './clock';
import { Examiner, type Examined, type RoutingSetup } from './examiner';
import { FeedbackList } from './feedback-list';
import { Lane } from './lane';

export interface Optimisers {
  readonly gate: GateOptimiser;
  readonly routing: RouteOptimiser;
}

/** What a step may use: a share of the time that is left or, with no limit, an amount of work. */
interface Allowance {
  readonly share: number;
  readonly effort: number;
}

const ALL: Allowance = { share: 1, effort: 1 };
const BASELINE: Allowance = { share: 0.15, effort: 1 };
const FIRST_ROUND: Allowance = { share: 0.3, effort: 1 };
const LATER_ROUND: Allowance = { share: 0.25, effort: 0.3 };
const SEEDING_SHARE = 0.4;
/** An allocation shorter than this spends its time on starting up. */
const SHORTEST_STEP_SECONDS = 0.5;
/** How far past the limit routing may run, when there is a plan to fall back on. */
const OVERRUN_SECONDS = 0.3;

/** One scenario planned: the plan without feedback, then the loop (algorithm 3 of the thesis). */
export class PlanningRun {
  private readonly clock: Clock;
  private readonly routing?: RoutingSetup;
  private readonly examiner: Examiner;
  private readonly feedback = new FeedbackList();
  private readonly stop = new AbortController();
  /** The router works on earlier plans here while the gate service makes the next. */
  private readonly lane = new Lane((error) => this.stop.abort(error));
  /** Kept back for routing and scoring the last plan. */
  private readonly reserveSeconds: number;
  private best?: Solution;
  private allocations = 0;
  private rounds = 0;

  constructor(
    private readonly optimisers: Optimisers,
    private readonly scenario: Scenario,
    private readonly options: PlanningOptions,
    private readonly emit: (event: PlanningEvent) => void,
  ) {
    this.clock = new Clock(options.timeLimit);
    const problem = options.taxi === 'off' ? undefined : taxiProblemOf(scenario);
    this.routing = problem && { problem, optimiser: optimisers.routing, router: options.router };
    this.examiner = new Examiner(scenario, this.routing);
    this.reserveSeconds = Math.min(this.clock.limit / 5, 0.05 + scenario.stays.length * (problem ? 1e-3 : 5e-5));
  }

  async run(signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    signal.addEventListener('abort', () => this.stop.abort(signal.reason));
    try {
      this.emit({ type: 'done', stopReason: await this.plan() });
    } catch (error) {
      // If the lane failed first, this error is only the echo of that one.
      this.stop.signal.throwIfAborted();
      throw error;
    } finally {
      this.stop.abort();
    }
  }

  private async plan(): Promise<StopReason> {
    const looping = this.routing !== undefined && this.options.taxi === 'loop' && this.scenario.weights.taxiConflicts > 0;
    const seeding = looping && this.options.seeding;
    const { allocation, examined } = await this.planWithoutFeedback(looping, seeding);
    if (!examined) return 'time-limit';
    if (!looping) {
      this.endRound(examined.solution, []);
      return allocation.finished ? 'converged' : 'time-limit';
    }
    return this.loop(allocation, examined, seeding);
  }

  private async planWithoutFeedback(looping: boolean, seeding: boolean) {
    let lowest = Infinity;
    let started = false;
    // Seeding waits for the first routed plan, so that there is soon something to fall back on.
    const startSeeding = () => {
      if (seeding && !started) this.lane.add(() => this.seed());
      started = true;
    };
    const allocation = await this.allocate(looping ? BASELINE : ALL, {}, ({ plan, objective }) => {
      if (objective >= lowest) return;
      lowest = objective;
      const adopt = async () => this.adopt(await this.examine(plan, false));
      if (started) this.lane.offer(adopt);
      else this.lane.add(adopt);
      startSeeding();
    });
    startSeeding();
    this.lane.dropOffers();
    await this.lane.drained();
    const examined = await this.examine(allocation.plan, looping);
    this.adopt(examined);
    if (examined) {
      const { cost, standCost, terms } = examined.solution;
      this.emit({ type: 'baseline', baseline: { cost, standCost, terms, lowerBound: allocation.lowerBound } });
    }
    return { allocation, examined };
  }

  private async seed(): Promise<void> {
    const { routing, feedback } = this;
    if (!routing) return;
    await Clock.within(this.clock.left * SEEDING_SHARE, this.stop.signal, async (signal) => {
      for await (const batch of routing.optimiser.seed(routing.problem, routing.router, signal)) {
        for (const combination of batch) feedback.add(combination);
      }
    });
    this.emit({ type: 'seeded', combinations: feedback.all.length });
  }

  private async loop(baseline: Allocation, first: Examined, seeded: boolean): Promise<StopReason> {
    let latest = { finished: baseline.finished, examined: first, others: [] as readonly Combination[] };
    // With seeds, the plan made without them is no round, but what it teaches is kept.
    let isRound = !seeded || this.feedback.all.length === 0;
    for (let allowance = FIRST_ROUND; ; allowance = LATER_ROUND) {
      const { solution, combinations } = latest.examined;
      const fresh = combinations.filter((combination) => !this.feedback.knows(combination, solution.plan));
      const outOfTime = this.clock.left - this.reserveSeconds < SHORTEST_STEP_SECONDS / 2;
      // A round that found nothing new before its time ran out goes on while there is more.
      if (isRound && (fresh.length > 0 || latest.finished || outOfTime)) {
        this.endRound(solution, fresh);
        if (fresh.length === 0) return 'converged';
        if (this.rounds >= this.options.maxRounds) return 'round-limit';
      }
      if (outOfTime) return 'time-limit';
      for (const combination of [...fresh, ...latest.others]) this.feedback.add(combination);
      const next = await this.allocateWithFeedback(allowance, solution.plan);
      if (!next) return 'time-limit';
      latest = next;
      isRound = true;
    }
  }

  /** `others` are the combinations of the plans that the gate service met on the way. */
  private async allocateWithFeedback(allowance: Allowance, start: Plan) {
    const others: Combination[] = [];
    const { finished, plan } = await this.allocate(allowance, { start, combinations: this.feedback.all }, (candidate) => {
      const learn = async () => {
        const examined = await this.examine(candidate.plan, true);
        this.adoptIfBetter(examined);
        others.push(...(examined?.combinations ?? []));
      };
      // Skipping plans depends on timing, so a run that must be reproducible skips none.
      if (this.options.timeLimit === undefined) this.lane.add(learn);
      else this.lane.offer(learn);
    });
    this.lane.dropOffers();
    await this.lane.drained();
    const examined = await this.examine(plan, true);
    this.adoptIfBetter(examined);
    return examined && { finished, examined, others };
  }

  private allocate(
    { share, effort }: Allowance,
    feedback: Pick<AllocationOptions, 'start' | 'combinations'>,
    onProgress: (candidate: Candidate) => void,
  ): Promise<Allocation> {
    const { allocation } = this.options;
    const usable = Math.max(0, this.clock.left - this.reserveSeconds);
    const timeLimit = usable < Infinity ? seconds(Math.min(usable, Math.max(usable * share, SHORTEST_STEP_SECONDS))) : undefined;
    const seed = (allocation.seed + 7919 * this.allocations++) >>> 0;
    const options = { ...allocation, ...feedback, seed, effort, timeLimit };
    return this.optimisers.gate.allocate(this.scenario, options, { signal: this.stop.signal, onProgress });
  }

  /** Undefined when time ran out first. */
  private examine(plan: Plan, explain: boolean): Promise<Examined | undefined> {
    const duration = this.best ? this.clock.left + OVERRUN_SECONDS : Infinity;
    return Clock.within(duration, this.stop.signal, (signal) => this.examiner.examine(plan, explain, signal));
  }

  private adopt(examined: Examined | undefined): void {
    if (!examined || examined.solution === this.best) return;
    this.best = examined.solution;
    this.emit({ type: 'best', solution: this.best });
  }

  private adoptIfBetter(examined: Examined | undefined): void {
    if (examined && examined.solution.cost < (this.best?.cost ?? Infinity) - 1e-9) this.adopt(examined);
  }

  private endRound({ plan, cost, standCost, terms }: Solution, fresh: readonly Combination[]): void {
    const round = {
      number: ++this.rounds,
      cost,
      standCost,
      conflicts: terms.taxiConflicts,
      knownConflicts: this.feedback.conflictsIn(plan),
      newCombinations: fresh.length,
      seconds: this.clock.elapsed,
    };
    this.emit({ type: 'round', round });
  }
}
