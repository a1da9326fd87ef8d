export * from './aircraft';
export * from './closure';
export * from './collections';
export * from './combination';
export { headOnPairs, lateness, type Delay } from './delays';
export * from './errors';
export {
  closureDuring,
  exclusion,
  fits,
  standsOpenTo,
  standsThatFit,
  type Exclusion,
  type Misfit,
} from './hard-rules/fit';
export { checkRoutes, longestAllowed, type FollowedRoute } from './hard-rules/route';
export { separation } from './hard-rules/separation';
export type { HardRuleName, Violation } from './hard-rules/violation';
export type * from './layout';
export * from './horizon';
export * from './movement';
export * from './obstruction';
export * from './plan';
export * from './planner-rule';
export * from './planning-record';
export type * from './ports/call-control';
export * from './ports/gate-optimiser';
export * from './ports/planner';
export * from './ports/route-optimiser';
export * from './random';
export * from './reach';
export * from './replan-record';
export * from './route';
export * from './rules';
export * from './scenario';
export * from './score';
export * from './stand';
export type * from './stand-problem';
export * from './stay';
export * from './stream-of';
export * from './taxi-graph';
export * from './taxi-problem';
export { apronPairs, shareGroup } from './terms/apron-conflicts';
export { changePrice } from './terms/changes';
export { gapPrice } from './terms/gap';
export { crowdsOf } from './terms/peak-conflicts';
export { rulesPaid, type RuleScore } from './terms/preferences';
export { placementCost } from './terms/stand-terms';
export { conflictingPairs } from './terms/taxi-conflicts';
export * from './timers';
export * from './tows/fold';
export * from './tows/stay-parts';
export * from './tows/tow';
export * from './units';
export * from './validation/limits';
export type { ProblemFault } from './validation/problem-fault';
export * from './validation/stand-problem-faults';
export * from './validation/taxi-problem-faults';
export * from './weights';
export * from './why-unassigned';
