export { checkConformance } from './conformance/check-conformance';
export { createPlanner } from './create-planner';
export type { Optimisers } from './run-context';
