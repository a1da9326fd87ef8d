import { prove, type ProofTask } from '../exact/prove';
import { solvePairwise, type PairwiseTask } from '../exact/solve-pairwise';
import { writeModel, type ExportTask } from '../exact/write-model';
import { search, type SearchTask } from '../search/search';
import type { Finding, TaskControl, TaskResult } from './task';

/** A piece of work for one thread. It is plain data, so it can be sent to one. */
export type Task =
  | ({ readonly kind: 'search' } & SearchTask)
  | ({ readonly kind: 'prove' } & ProofTask)
  | ({ readonly kind: 'pairwise' } & PairwiseTask)
  | ({ readonly kind: 'export' } & ExportTask);

export async function runTask(task: Task, control: TaskControl): Promise<TaskResult> {
  switch (task.kind) {
    case 'search':
      return search(task, control);
    case 'prove':
      return prove(task, control);
    case 'pairwise':
      return solvePairwise(task, control);
    case 'export':
      return { file: await writeModel(task), finished: true };
  }
}

/** Runs a task somewhere. Soon after the signal aborts it must settle, by rejecting if need be. */
export type TaskRunner = (
  task: Task,
  report: (finding: Finding) => void,
  signal: AbortSignal,
) => Promise<TaskResult>;

/** Runs tasks on the calling thread, one after another. */
export const runInline: TaskRunner = (task, report, signal) =>
  runTask(task, { report, shouldStop: () => signal.aborted });
