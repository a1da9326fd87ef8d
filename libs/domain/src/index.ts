export * from './aircraft/aircraft';
export {
  exclusion,
  exclusions,
  fits,
  pinnedMisfits,
  standsOpenTo,
  type Exclusion,
} from './hard-rules/fit';
export { brokenPins } from './hard-rules/pin';
export { checkRoutes, longestAllowed, type FollowedRoute } from './hard-rules/route';
export { clashesOf, separation, type Clash } from './hard-rules/separation';
export { crowdsOver, isGivenTow, towFault } from './hard-rules/tow';
export type { HardRuleName, Violation } from './hard-rules/violation';
export * from './parts/fold';
export * from './parts/parts-view';
export * from './parts/plan';
export * from './parts/stay-parts';
export * from './parts/taxi-problem-of';
export * from './planning/horizon';
export * from './planning/planning-record';
export * from './plans/headline-counts';
export * from './plans/itinerary';
export * from './plans/obstruction';
export * from './plans/plan-view';
export * from './plans/published-stay';
export * from './plans/recorded-plan';
export * from './plans/replan-record';
export * from './plans/score';
export * from './plans/why-unassigned';
export type * from './ports/call-control';
export * from './ports/gate-optimiser';
export * from './ports/planner';
export * from './ports/route-optimiser';
export * from './problem/closure';
export * from './problem/flight';
export * from './problem/planner-rule';
export * from './problem/rules';
export * from './problem/scenario';
export * from './problem/stand';
export * from './problem/stand-period';
export type * from './problem/stand-problem';
export * from './problem/stay';
export * from './problem/timing';
export * from './problem/weights';
export * from './support/collections';
export * from './support/errors';
export * from './support/random';
export * from './support/stream-of';
export * from './support/timers';
export * from './support/units';
export * from './support/wildcards';
export * from './taxiing/combination';
export { headOnPairs, lateness, type Delay } from './taxiing/delays';
export * from './taxiing/journey';
export type * from './taxiing/layout';
export * from './taxiing/movement';
export * from './taxiing/reach';
export * from './taxiing/route';
export * from './taxiing/taxi-graph';
export * from './taxiing/taxi-problem';
export * from './taxiing/traffic';
export { apronPairs, shareGroup } from './terms/apron-conflicts';
export { changePrice } from './terms/changes';
export { gapPrice, successionPrice } from './terms/gap';
export { crowdsOf } from './terms/peak-conflicts';
export { rulesPaid, type RuleScore } from './terms/preferences';
export { placementCost } from './terms/stand-terms';
export { conflictingPairs } from './terms/taxi-conflicts';
export * from './tows/stretches';
export * from './tows/tow-bars';
export * from './tows/tow-slots';
export * from './validation/limits';
export type { ProblemFault } from './validation/problem-fault';
export * from './validation/rule-warnings';
export * from './validation/stand-problem-faults';
export * from './validation/taxi-problem-faults';
