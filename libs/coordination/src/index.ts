export * from './conformance/check-conformance';
export { createPlanner } from './create-planner';
export { routePlan } from './route-plan';
export type { Optimisers } from './run-context';
