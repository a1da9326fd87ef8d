import {
  InputError,
  RefusedRequest,
  seconds,
  secondsUntil,
  ServiceError,
  type Allocation,
  type AllocationOptions,
  type Candidate,
  type GateOptimiser,
  type PlanningOptions,
  type RouteOptimiser,
  type StandProblem,
} from '@standplan/domain';
import { WorkQueue } from './work-queue';

export interface Optimisers {
  readonly gate: GateOptimiser;
  readonly routing: RouteOptimiser;
}

/** What an allocation may use: a share of the time that is left or, with no limit, an amount of work. */
export interface Allowance {
  readonly deadline: number;
  readonly share: number;
  readonly effort: number;
}

/** An allocation shorter than this spends its time on starting up. */
export const SHORTEST_STEP_SECONDS = 0.5;

/** The manager has checked the problem, so a service that refuses it has failed, unless the user's own choice is at fault. */
export function asFailure(service: string, error: unknown, mayBeChoice: boolean): unknown {
  if (!(error instanceof InputError) || mayBeChoice) return error;
  const peer = error instanceof RefusedRequest ? error.peer : service;
  return new ServiceError(`The ${peer} refused a valid request: ${error.message}`);
}

/** What all the steps of one run share. */
export class RunContext {
  readonly stop = new AbortController();
  /** The router works on earlier plans here while the gate service makes the next. */
  readonly routerQueue = new WorkQueue((error) => this.stop.abort(error));
  /** What has been seen of the router: how long it last took over a plan, and whether it has explained any. */
  readonly router: { seconds?: number; explains: boolean } = { explains: false };
  /** For the user, on what the run has had to do without. */
  readonly notes = new Set<string>();
  private allocations = 0;

  constructor(
    readonly optimisers: Optimisers,
    readonly options: PlanningOptions,
    readonly deadline: number,
    /** What the optimisers add to the weight `unassigned`. */
    readonly surcharge: number,
    readonly runId?: string,
  ) {}

  /** When it returns, the router's queue is empty too. */
  async allocate(
    problem: StandProblem,
    { deadline, share, effort }: Allowance,
    overrides: Partial<AllocationOptions>,
    onProgress?: (candidate: Candidate) => void,
  ): Promise<Allocation> {
    const { allocation, effort: scale = 1 } = this.options;
    const left = Math.max(0, secondsUntil(deadline));
    const timeLimit =
      left < Infinity
        ? seconds(Math.min(left, Math.max(left * share, SHORTEST_STEP_SECONDS)))
        : undefined;
    const seed = (allocation.seed + 7919 * this.allocations++) >>> 0;
    const options = { ...allocation, seed, effort: scale * effort, timeLimit, ...overrides };
    const weights = { ...problem.weights, unassigned: problem.weights.unassigned + this.surcharge };
    const priced = this.surcharge > 0 ? { ...problem, weights } : problem;
    let hasPlan = this.allocations > 1;
    const result = await this.optimisers.gate
      .allocate(priced, options, {
        signal: this.stop.signal,
        runId: this.runId,
        onProgress: (candidate) => {
          hasPlan = true;
          onProgress?.(candidate);
        },
      })
      .catch((error: unknown) => {
        // jslp learns that a problem is too large for it only once there is a plan.
        throw asFailure('gate service', error, !hasPlan || allocation.solver === 'jslp');
      });
    for (const note of result.notes ?? []) this.notes.add(note);
    this.routerQueue.dropOffers();
    await this.routerQueue.drained();
    return result;
  }
}
