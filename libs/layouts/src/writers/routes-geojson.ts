import { getOrCreate, type Layout, type LayoutEdge, type Place } from '@standplan/domain';
import { distanceTo } from '../geometry/plane';
import { formatFeatures, isOnEarth, positionsIn, type Properties } from './geojson';

export interface MappedRoute {
  readonly properties: Properties;
  readonly nodes: readonly string[];
}

/** Hundreds of routes repeat each bend, so those that hardly show are left out. */
const TOLERANCE_METRES = 1;

/** The bends between two ends that matter, by Douglas and Peucker's method. */
function thinned(a: Place, bends: readonly Place[], b: Place): Place[] {
  const offsets = bends.map((bend) => distanceTo({ a, b }, bend));
  const far = offsets.reduce((best, offset, index) => (offset > offsets[best] ? index : best), 0);
  if (bends.length === 0 || offsets[far] < TOLERANCE_METRES) return [];
  return [
    ...thinned(a, bends.slice(0, far), bends[far]),
    bends[far],
    ...thinned(bends[far], bends.slice(far + 1), b),
  ];
}

/** The bends from each node to each neighbour. Of parallel edges the shortest counts. */
function bendsIn(edges: readonly LayoutEdge[], nodes: ReadonlyMap<string, Place>) {
  const bendsFrom = new Map<string, Map<string, Place[]>>();
  const add = (from: string, to: string, bends: Place[]) =>
    getOrCreate(bendsFrom, from, () => new Map<string, Place[]>()).set(to, bends);
  for (const edge of edges.toSorted((a, b) => b.length - a.length)) {
    const [a, b] = [nodes.get(edge.from), nodes.get(edge.to)];
    if (edge.runway || !a || !b) continue;
    const bends = thinned(a, edge.bends ?? [], b);
    add(edge.from, edge.to, bends);
    if (!edge.oneWay) add(edge.to, edge.from, bends.toReversed());
  }
  return bendsFrom;
}

/**
 * A line for each route, along the taxiways' curves. A layout with only x and y gives a file
 * marked `schematic`, around 0° N 0° E. One with no positions gives null.
 */
export function formatRoutesGeoJson(layout: Layout, routes: readonly MappedRoute[]): string | null {
  const positionOf = positionsIn(layout);
  if (!positionOf) return null;
  const places = new Map(layout.nodes.map((node) => [node.id, node]));
  const bendsFrom = bendsIn(layout.edges, places);
  const features = routes.map(({ properties, nodes }) => {
    const points = nodes
      .flatMap((id, index) => [
        places.get(id) ?? [],
        bendsFrom.get(id)?.get(nodes[index + 1]) ?? [],
      ])
      .flat()
      .map(positionOf);
    // A line needs two points, and a route may begin where it ends.
    const coordinates = points.length === 1 ? [points[0], points[0]] : points;
    return { properties, geometry: { type: 'LineString' as const, coordinates } };
  });
  return formatFeatures(features, { schematic: isOnEarth(layout) ? undefined : true });
}
