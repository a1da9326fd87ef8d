export * from '../init';
export type { LayoutSettings } from './layout-settings';
export { formatRoutesGeoJson, type MappedRoute } from './writers/routes-geojson';
