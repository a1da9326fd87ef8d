export type { Router, RouterFactory, RouterTools } from './router';
export { BUILT_IN_ROUTERS } from './routers';
export { RoutingSession } from './routing-session';
