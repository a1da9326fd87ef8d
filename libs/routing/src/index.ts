export type { Router, RouterFactory } from './router';
export { BUILT_IN_ROUTERS } from './routers';
