// The package's exports: the three services, their clients, and the jobs of the commands.
// The build also exports every type that these name.
export { GateClient, ManagerClient, RoutingClient } from '@standplan/client';
export { routePlan } from '@standplan/coordination';
export {
  DEFAULT_METHOD_OPTIONS,
  DEFAULT_PLANNING_OPTIONS,
  DEFAULT_RULES,
  InputError,
  metres,
  minutes,
  planInParts,
  PRESETS,
  scoreInScenario,
  seconds,
  ServiceError,
  taxiProblemOf,
  type Allocation,
  type AllocationOptions,
  type ApronPlan,
  type Closure,
  type Combination,
  type Expected,
  type Flight,
  type Itinerary,
  type MovementPrices,
  type Plan,
  type PlannerRule,
  type PlanningEvent,
  type PlanningOptions,
  type PlanningOutcome,
  type Route,
  type Scenario,
  type Score,
  type SizeLimit,
  type Stand,
  type Stay,
  type StayDelays,
  type TaxiProblem,
  type Timing,
  type Tow,
} from '@standplan/domain';
export { initScenario } from '@standplan/drafting';
export {
  check,
  compare,
  explain,
  findConflicts,
  loadReplan,
  loadWithPlans,
  simulate,
} from '@standplan/jobs';
export {
  loadScenario,
  type DelaySource,
  type LoadedScenario,
  type LoadOptions,
} from '@standplan/scenarios';
export type { Router, RouterFactory, RouterTools } from '@standplan/routing';
export type { PeerSettings } from '@standplan/service';
export { plan, replan, type PlanRequest } from './plan';
export { startGateService, startManager, startRoutingService, startServices } from './services';
export { writeResults } from './write-results';
