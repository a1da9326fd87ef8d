import type { LonLat } from '@standplan/domain';
import { isLonLat } from '../geometry/projection';
import { refuse } from '../limits';
import { isObject, itemsOf, numberIn, tagsOf, type MapFeature, type Tags } from './feature';

type Json = Record<string, unknown>;
type Part = Pick<MapFeature, 'shape' | 'points'>;

const IN_DEGREES = 'Export it with the coordinate system EPSG:4326 (WGS 84)';

function positionOf(value: unknown, label: string): LonLat {
  const [lon, lat] = itemsOf(value).map(numberIn);
  if (isLonLat([lon, lat])) return [lon, lat];
  const shown = JSON.stringify(value ?? null).slice(0, 50);
  return refuse(
    `${label} has the position ${shown}, which is not a longitude and latitude`,
    IN_DEGREES,
  );
}

function partsOf(geometry: unknown, label: string): Part[] {
  if (!isObject(geometry)) return [];
  const { type, coordinates, geometries } = geometry;
  if (type === 'GeometryCollection')
    return itemsOf(geometries).flatMap((each) => partsOf(each, label));
  const name = typeof type === 'string' ? type : '';
  const parts = (name.startsWith('Multi') ? itemsOf(coordinates) : [coordinates]).filter(
    (part) => itemsOf(part).length > 0,
  );
  const line = (part: unknown) => itemsOf(part).map((point) => positionOf(point, label));
  switch (name.replace(/^Multi/, '')) {
    case 'Point':
      return parts.map((part) => ({ shape: 'point', points: [positionOf(part, label)] }));
    case 'LineString':
      return parts.map((part) => ({ shape: 'line', points: line(part) }));
    case 'Polygon':
      return parts.map((rings) => ({ shape: 'area', points: line(itemsOf(rings)[0]) }));
    default:
      return refuse(`${label} has the geometry "${name}"`, 'Use points, lines and polygons');
  }
}

/** Converters put OpenStreetMap's tags among the properties, under `tags`, or in GDAL's `other_tags`. */
function propertiesOf({ properties }: Json): Tags {
  if (!isObject(properties)) return new Map();
  const { tags, other_tags: packed } = properties;
  const pairs = typeof packed === 'string' ? packed.matchAll(/"([^"]+)"=>"([^"]*)"/g) : [];
  return tagsOf([
    ...Object.entries(properties),
    ...Object.entries(isObject(tags) ? tags : {}),
    ...[...pairs].map(([, key, value]) => [key, value] as const),
  ]);
}

/** The features of a GeoJSON file, with those of several parts taken apart. */
export function readGeoJson(json: Json): MapFeature[] {
  const crs = isObject(json.crs) && isObject(json.crs.properties) && json.crs.properties.name;
  // ETRS89 and NAD83 are within two metres of WGS 84.
  if (typeof crs === 'string' && !/(CRS:?84|4326|4258|4269|4979)$/i.test(crs))
    refuse(`the coordinates are in ${crs}`, IN_DEGREES);
  return itemsOf(json.type === 'Feature' ? [json] : json.features).flatMap((feature, index) => {
    if (!isObject(feature)) return [];
    const [label, tags] = [`feature ${index + 1}`, propertiesOf(feature)];
    return partsOf(feature.geometry, label)
      .filter(({ shape, points }) => shape === 'point' || points.length > 1)
      .map((part) => ({ ...part, tags, label }));
  });
}
