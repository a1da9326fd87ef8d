export { createPlanner } from './create-planner';
export type { Optimisers } from './planning-run';
