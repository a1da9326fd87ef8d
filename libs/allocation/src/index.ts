export { allocate } from './allocate';
export { exportModel } from './export-model';
export { runTask, type Task, type TaskRunner } from './tasks/run-task';
export type { Finding, TaskControl, TaskResult } from './tasks/task';
export { THREADS } from './methods/threads';
