import type { AirportFile } from '../airport';
import { lengthOf, placeKey } from '../geometry/projection';
import { formatFeatures, isOnEarth, positionsIn, type Feature } from './geojson';

const ROUNDING_METRES = 0.015;
const toCentimetres = (length: number) => Math.round(length * 100) / 100;

/**
 * Standplan's own GeoJSON, or undefined for a layout with no positions. An edge that would not read
 * back from its shape alone, such as any of a GM file's, states its length.
 */
export function formatLayout(airport: AirportFile): string | undefined {
  const { layout, stands, buildings } = airport;
  const positionOf = positionsIn(layout);
  if (!positionOf) return undefined;
  const nodes = new Map(layout.nodes.map((node) => [node.id, node]));
  const lines = layout.edges.map((edge): Feature => {
    const coordinates = [nodes.get(edge.from) ?? [], edge.bends ?? [], nodes.get(edge.to) ?? []]
      .flat()
      .map(positionOf);
    const drawn = toCentimetres(lengthOf(coordinates));
    const isStated = airport.format === 'GM' || Math.abs(drawn - edge.length) > ROUNDING_METRES;
    return {
      properties: {
        kind: edge.runway ? 'runway' : 'taxiway',
        name: edge.name ?? null,
        from: edge.from,
        to: edge.to,
        oneway: edge.oneWay,
        max_wingspan: edge.maxWingspan ?? null,
        ...(isStated && { length: edge.length, drawn_length: drawn }),
      },
      geometry: { type: 'LineString', coordinates },
    };
  });
  const points = layout.nodes.flatMap((node): Feature[] => {
    if (node.stand === undefined) return [];
    const { heading, maxWingspan, kind, terminal } = stands.get(node.stand) ?? {};
    const properties = {
      kind: 'stand',
      name: node.stand,
      node: node.id,
      heading: heading === undefined ? null : Math.round(heading * 10) / 10,
      max_wingspan: maxWingspan ?? null,
      stand_kind: kind ?? null,
      terminal: terminal ?? null,
    };
    return [{ properties, geometry: { type: 'Point', coordinates: positionOf(node) } }];
  });
  // An outline that is mapped in several pieces stays in them.
  const outlines = buildings.map((outline): Feature => ({
    properties: { kind: 'building' },
    geometry:
      outline.length > 3 && placeKey(outline[0]) === placeKey(outline[outline.length - 1])
        ? { type: 'Polygon', coordinates: [outline] }
        : { type: 'LineString', coordinates: outline },
  }));
  return formatFeatures([...lines, ...points, ...outlines], {
    schematic: isOnEarth(layout) ? undefined : true,
  });
}
