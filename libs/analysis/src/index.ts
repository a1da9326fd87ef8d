export * from './compare';
export * from './explain';
export * from './replan/day-as-known';
export type { PlanScenario } from './replan/holding';
export * from './replan/replan';
export { DEFAULT_FREEZE_MINUTES, type ReplanRequest } from './replan/request';
export type { StandOption, TermCosts } from './stand-option';
