export { finishedResult } from './finished-result';
export { checkOutputFolder, writeOutputs, type Outputs } from './output-folder';
export { planFiles } from './plan-files';
export { PlanFile, type ReadPlan } from './read-plan';
export { type Result, type Run } from './result-file';
export { readRoutes } from './routes-file';
export { RESULT_FILES, writeResults } from './write-results';
