import { planAfresh, replan } from '@standplan/analysis';
import {
  type PlanningRecord,
  type ServiceError,
  type PlanningOptions,
  type PlanningOutcome,
  type Scenario,
  type Solution,
} from '@standplan/domain';
import { runSummaryOf } from '@standplan/report';
import type { Planned } from '@standplan/views';
import { randomUUID } from 'node:crypto';
import type { Draft } from '../edits/draft';
import type { Progress } from '../protocol';

/** The page draws each preview afresh, which takes longer the more stays there are. */
const previewMs = ({ stays }: Scenario) => 1000 + stays.length / 2;

/** Has the manager plan a scenario, and gives the best plan however the run ends. */
export type Follow = (
  scenario: Scenario,
  job: {
    readonly options: PlanningOptions;
    /** When the time limit began to run, in seconds since the process did. */
    readonly began: number;
    readonly interrupted: AbortSignal;
    readonly progress?: (record: PlanningRecord) => {
      show(): void;
      end(): void;
    };
  },
) => Promise<{ readonly outcome: PlanningOutcome; readonly failure?: ServiceError }>;

/** One run of the manager on a draft. */
export class PlanningJob {
  /** A service failed after there was a plan. */
  failure?: ServiceError;
  preview?: Planned & Pick<Solution, 'plan'> & { readonly id: string; readonly at: number };
  private readonly began = process.uptime();
  private readonly stopAsked = new AbortController();
  private record?: PlanningRecord;

  constructor(
    private readonly follow: Follow,
    private readonly options: PlanningOptions,
    private readonly draft: Draft,
    private readonly onProgress: () => void,
  ) {}

  get progress(): Progress {
    const { best, rounds = [] } = this.record ?? {};
    return {
      began: Math.round(performance.timeOrigin + 1000 * this.began),
      timeLimit: this.options.timeLimit,
      rounds: rounds.length,
      stopping: this.stopAsked.signal.aborted,
      best: best && {
        cost: best.cost,
        unassigned: best.terms.unassigned,
        conflicts: best.routes && best.terms.taxiConflicts,
      },
      preview: this.preview?.id,
    };
  }

  /** Takes effect once there is a plan to stop with. */
  stop(): void {
    this.stopAsked.abort();
  }

  /** From scratch, but for the stays that are pinned or too late to move. */
  async plan(): Promise<Planned> {
    const { outcome } = await planAfresh(
      this.draft.snapshot.scenario,
      this.draft.request,
      (prepared) => this.planned(prepared, this.options),
    );
    const { itineraries, routes } = outcome.solution;
    return { itineraries, routes, run: this.summaryOf(outcome, this.options) };
  }

  /** Close to the present plan. */
  async replan(): Promise<Planned> {
    const {
      snapshot: { scenario, earlier },
      request,
      movedByHand,
    } = this.draft;
    // Few stays move, so feedback has little to win, and the planner is waiting.
    const options: PlanningOptions = {
      ...this.options,
      taxi: this.options.taxi === 'off' ? 'off' : 'after',
    };
    const { outcome, changes, alerts } = await replan(scenario, request, (prepared) =>
      this.planned(prepared, options),
    );
    const { itineraries, routes } = outcome.solution;
    const others = movedByHand.filter(({ id }) => !changes.some((change) => change.id === id));
    return {
      itineraries,
      routes,
      changes: [...changes, ...others],
      alerts,
      earlier,
      run: this.summaryOf(outcome, options),
    };
  }

  private summaryOf(outcome: PlanningOutcome, options: PlanningOptions) {
    const seconds = process.uptime() - this.began;
    return runSummaryOf({ scenario: this.draft.snapshot.scenario, outcome, options, seconds });
  }

  private async planned(scenario: Scenario, options: PlanningOptions): Promise<PlanningOutcome> {
    let previewed: Solution | undefined;
    const show = () => {
      const [best, at] = [this.record?.best, Date.now()];
      if (best && best !== previewed && at - (this.preview?.at ?? 0) >= previewMs(scenario)) {
        const { plan, itineraries, routes } = (previewed = best);
        this.preview = { plan, itineraries, routes, id: randomUUID(), at };
      }
      this.onProgress();
    };
    const { outcome, failure } = await this.follow(scenario, {
      options,
      began: this.began,
      interrupted: this.stopAsked.signal,
      progress: (record) => {
        this.record = record;
        return { show, end: this.onProgress };
      },
    });
    this.failure ??= failure;
    return outcome;
  }
}
