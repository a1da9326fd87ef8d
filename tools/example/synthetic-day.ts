export { syntheticDay, type AirlineProfile } from '@standplan/formats';
