export { finishedResult } from './finished-result';
export { checkOutputFolder, writeOutputs, type Outputs } from './output-folder';
export { readPlan, readPlannedStays } from './plan-file';
export { type Result, type Run } from './result-file';
export { readRoutes } from './routes-file';
export { planFiles, RESULT_FILES, writeResults } from './write-results';
