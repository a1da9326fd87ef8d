export { GateClient } from './gate-client';
export { ManagerClient } from './manager-client';
export { RoutingClient } from './routing-client';
