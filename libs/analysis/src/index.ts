export * from './compare';
export * from './explain';
export { itineraryOf } from './itinerary';

export { DEFAULT_FREEZE_MINUTES, prepareReplan } from './replan/prepare';
export type * from './replan/published';
export * from './replan/replan';
export type { DelayModel } from './simulate/delay-model';
export * from './simulate/simulate';
export type { StandOption, TermCosts } from './stand-option';
