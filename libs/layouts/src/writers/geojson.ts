import type { Layout, LonLat, Place } from '@standplan/domain';
import { boundsOf } from '../geometry/plane';
import { Projection } from '../geometry/projection';

export type Properties = Readonly<Record<string, string | number | boolean | null | undefined>>;

export type Geometry =
  | { readonly type: 'Point'; readonly coordinates: LonLat }
  | { readonly type: 'LineString'; readonly coordinates: readonly LonLat[] }
  | { readonly type: 'Polygon'; readonly coordinates: readonly (readonly LonLat[])[] };

export interface Feature {
  readonly properties: Properties;
  readonly geometry: Geometry;
}

/** Beyond this, x and y cannot be an airport's metres. */
const MAX_SCHEMATIC_METRES = 100_000;

export const isOnEarth = ({ nodes }: Layout) =>
  nodes.length > 0 && nodes.every(({ lonLat }) => lonLat);

/**
 * GeoJSON knows only longitude and latitude, so a layout that has just x and y is drawn to scale
 * around 0° N 0° E, in the open sea. Undefined if it has no positions at all.
 */
export function positionsIn(layout: Layout): ((place: Place) => LonLat) | undefined {
  const { centre, size } = boundsOf(layout.nodes);
  const onEarth = isOnEarth(layout);
  if (!onEarth && !(size > 0 && size < MAX_SCHEMATIC_METRES)) return undefined;
  const sea = new Projection([0, 0]);
  return ({ x, y, lonLat }) =>
    (onEarth && lonLat) || sea.spotAt({ x: x - centre.x, y: y - centre.y }).lonLat;
}

/** One feature to a line, so that versions of a file can be compared. */
export function formatFeatures(features: readonly Feature[], members: Properties = {}): string {
  const head = JSON.stringify({ type: 'FeatureCollection', ...members }).slice(0, -1);
  const lines = features.map((feature) => JSON.stringify({ type: 'Feature', ...feature }));
  return `${head},"features":[\n${lines.join(',\n')}\n]}\n`;
}
