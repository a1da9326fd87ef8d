export { initFromFiles } from './init-from-files';
export { initScenario, type Initialised, type InitOptions } from './init-scenario';
export { syntheticDay, type AirlineProfile } from './synthetic-day';
export { syntheticFiles } from './synthetic-files';
