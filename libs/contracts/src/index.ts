export * from './codecs/gate-service';
export * from './codecs/manager-service';
export * from './codecs/plan';
export * from './codecs/routing-service';
export {
  GateServiceDefinition,
  type AllocateRequest,
  type AllocateResponse,
  type ExportModelRequest,
  type GateServiceImplementation,
} from './generated/standplan/v1/gate_service';
export {
  ManagerServiceDefinition,
  type ManagerServiceImplementation,
  type PlanScenarioRequest,
  type PlanScenarioResponse,
} from './generated/standplan/v1/manager_service';
export {
  RoutingServiceDefinition,
  type RouteRequest,
  type RouteResponse,
  type RoutingServiceImplementation,
  type SeedRequest,
  type SeedResponse,
} from './generated/standplan/v1/routing_service';
export { DESCRIPTORS } from './generated/descriptors';
