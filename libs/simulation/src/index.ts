export { asFlown } from './as-flown';
export type { Estimate } from './estimate';
export { routeTraffic } from './route-traffic';
export * from './simulate';
