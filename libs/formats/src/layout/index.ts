export * from '../init';
export type { LayoutSettings } from './layout-settings';
export { formatRoutesGeoJson, type MappedRoute } from './writers/routes-geojson';
export { readAirport } from './read-airport';
export { formatLayout } from './writers/layout-geojson';
