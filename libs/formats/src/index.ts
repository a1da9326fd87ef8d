export * from './layout';
export { finishedResult } from './results/finished-result';
export { checkOutputFolder, writeOutputs, type Outputs } from './results/output-folder';
export { formatPlan, readPlan } from './results/plan-file';
export { RESULT_FILES, resultOf, writeResults, type Result, type Run } from './results/result-file';
export { formatRoutes, readRoutes } from './results/routes-file';
export { loadScenario, type LoadedScenario, type LoadOptions } from './scenario/load-scenario';
export { TimeZone } from './text/time-zone';
export * from './table';
