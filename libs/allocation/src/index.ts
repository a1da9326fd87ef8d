export { allocate } from './allocate';
export { runTask, type Task, type TaskRunner } from './tasks/run-task';
export type { Finding, TaskControl, TaskResult } from './tasks/task';
