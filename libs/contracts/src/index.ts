export * from './codecs/gate-service';
export * from './codecs/manager-service';
export * from './codecs/plan';
export * from './codecs/routing-service';
export {
  GateServiceDefinition,
  type AllocateResponse,
  type GateServiceImplementation,
} from './generated/standplan/v1/gate_service';
export {
  ManagerServiceDefinition,
  type ManagerServiceImplementation,
} from './generated/standplan/v1/manager_service';
export {
  RoutingServiceDefinition,
  type RoutingServiceImplementation,
} from './generated/standplan/v1/routing_service';
export { DESCRIPTORS } from './generated/descriptors';
