export * from './compare';
export * from './explain';
export { itineraryOf } from './itinerary';
export { changesOf } from './replan/changes';
export { DEFAULT_FREEZE_MINUTES, prepareReplan } from './replan/prepare';
export type * from './replan/published';
export * from './replan/replan';
export * from './simulate/delay-model';
export * from './simulate/simulate';
