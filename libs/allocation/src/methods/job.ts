import type { AllocationOptions } from '@standplan/domain';
import type { Assignment, Model } from '../model/model';
import { objectiveOf } from '../model/objective';
import type { Task, TaskRunner } from '../tasks/run-task';
import type { Finding, TaskResult } from '../tasks/task';

/** How long past its deadline a task may take to come back by itself. */
const GRACE_MS = 150;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export interface JobSettings {
  readonly options: AllocationOptions;
  readonly deadline: number;
  readonly runner: TaskRunner;
  readonly signal?: AbortSignal;
  readonly onPlan: (assignment: Assignment, objective: number) => void;
}

/** One allocation under way: it runs tasks, and keeps the best plan and bound that they find. */
export class Job {
  objective = Infinity;
  lowerBound = -Infinity;
  finished = true;

  constructor(
    readonly model: Model,
    /** Valid from the first moment, so the job can be stopped at any time. */
    public best: Assignment,
    readonly settings: JobSettings,
  ) {
    this.take({ assignment: best });
  }

  get isOver(): boolean {
    const over = Date.now() >= this.settings.deadline || (this.settings.signal?.aborted ?? false);
    if (over) this.finished = false;
    return over;
  }

  take({ assignment, lowerBound = -Infinity }: Finding): void {
    this.lowerBound = Math.max(this.lowerBound, lowerBound);
    if (!assignment) return;
    const objective = objectiveOf(this.model, assignment);
    if (Math.abs(objective - this.objective) < 1e-9) return;
    if (objective < this.objective) [this.best, this.objective] = [assignment, objective];
    this.settings.onPlan(assignment, objective);
  }

  /** A task that overruns its deadline is stopped; what it has reported by then is not lost. */
  async run(task: Task, take = (finding: Finding) => this.take(finding)): Promise<TaskResult> {
    if (this.isOver) return { finished: false };
    const { runner, signal } = this.settings;
    const stop = new AbortController();
    const abort = () => stop.abort();
    const wait = task.deadline - Date.now() + GRACE_MS;
    const timer = wait < LONGEST_TIMER_MS ? setTimeout(abort, wait) : undefined;
    signal?.addEventListener('abort', abort);
    let result: TaskResult = { finished: false };
    try {
      result = await runner(task, take, stop.signal);
    } catch (error) {
      if (!stop.signal.aborted) throw error;
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
    }
    take(result);
    if (!result.finished) this.finished = false;
    return result;
  }
}
