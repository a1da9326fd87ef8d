import { secondsUntil, withTimeout, type AllocationOptions } from '@standplan/domain';
import { PROOF_TOLERANCE } from '../exact/prove';
import type { Assignment, Model } from '../model/model';
import { objectiveOf } from '../model/objective';
import type { Task, TaskRunner } from '../tasks/run-task';
import type { Finding } from '../tasks/task';

/** How long past its deadline a task may take to come back by itself. */
const GRACE_SECONDS = 0.15;

export interface JobSettings {
  readonly options: AllocationOptions;
  readonly deadline: number;
  readonly runner: TaskRunner;
  readonly signal?: AbortSignal;
  readonly onOutOfMemory?: () => void;
  readonly onPlan?: (assignment: Assignment, objective: number) => void;
}

/** One allocation under way: it runs tasks, and keeps the best plan and bound that they find. */
export class Job {
  objective = Infinity;
  /** No cost is negative. */
  lowerBound = 0;
  /** False once time, or a request to stop, has cut any work short. */
  finished = true;
  readonly options: AllocationOptions;
  readonly deadline: number;
  readonly effort: number;
  private seeds = 0;
  private failed = false;
  private readonly running = new Set<AbortController>();

  constructor(
    readonly model: Model,
    /** Valid from the first moment, so the job can be stopped at any time. */
    public best: Assignment,
    private readonly settings: JobSettings,
  ) {
    this.options = settings.options;
    this.deadline = settings.deadline;
    this.effort = settings.options.effort ?? 1;
    this.take({ assignment: best });
  }

  /** A job for an excerpt of this one's model. */
  part(model: Model, start: Assignment, deadline: number): Job {
    const options = { ...this.options, seed: this.nextSeed() };
    return new Job(model, start, { ...this.settings, options, deadline, onPlan: undefined });
  }

  get isOver(): boolean {
    const over =
      this.failed || Date.now() >= this.deadline || (this.settings.signal?.aborted ?? false);
    if (over) this.finished = false;
    return over;
  }

  /** The objective at which a plan meets the bound. */
  get provenAt(): number {
    return this.lowerBound * (1 + 2 * PROOF_TOLERANCE) + 1e-9;
  }

  get isProven(): boolean {
    return this.objective <= this.provenAt;
  }

  /** Whether there is nothing left to gain, or no time to gain it in. */
  get isSettled(): boolean {
    return this.isProven || this.isOver;
  }

  nextSeed(): number {
    return this.options.seed + 104_729 * this.seeds++;
  }

  take({ assignment, lowerBound = 0 }: Finding): void {
    this.lowerBound = Math.max(this.lowerBound, lowerBound);
    if (!assignment) return;
    const objective = objectiveOf(this.model, assignment);
    if (Math.abs(objective - this.objective) < 1e-9) return;
    if (objective < this.objective) [this.best, this.objective] = [assignment, objective];
    this.settings.onPlan?.(assignment, objective);
  }

  /** Waits for work in several threads. If one fails, the others are stopped. */
  async all(threads: readonly Promise<void>[]): Promise<void> {
    try {
      await Promise.all(threads);
    } catch (error) {
      this.failed = true;
      for (const task of this.running) task.abort();
      throw error;
    }
  }

  /** A task that overruns the job's deadline is stopped; what it has reported by then is not lost. */
  async run(task: Task, take = (finding: Finding) => this.take(finding)): Promise<void> {
    if (this.isOver) return;
    const { runner, signal } = this.settings;
    await withTimeout(secondsUntil(this.deadline) + GRACE_SECONDS, signal, async (stop) => {
      this.running.add(stop);
      try {
        const result = await runner(task, take, stop.signal);
        take(result);
        this.finished &&= result.finished;
        if (result.outOfMemory) this.settings.onOutOfMemory?.();
      } catch (error) {
        if (!stop.signal.aborted) throw error;
        this.finished = false;
      } finally {
        this.running.delete(stop);
      }
    });
  }
}
