import { describeFault, type Layout, type LonLat } from '@standplan/domain';
import { FaultLog } from '@standplan/tables';
import type { AirportFile } from './airport';
import { Projection } from './geometry/projection';
import { parseAirport } from './read-airport';

type Metres = readonly [east: number, north: number];

/** A node, if it has one point, or else a way. */
export interface Shape {
  readonly tags: Readonly<Record<string, string>>;
  readonly points: readonly Metres[];
}

/** Open country in France. */
const MAP = new Projection([1.5, 47.1]);
export const lonLat = ([x, y]: Metres): LonLat => MAP.spotAt({ x, y }).lonLat;

const aeroway =
  (kind: string) =>
  (ref: string, ...points: Metres[]): Shape => ({
    tags: { aeroway: kind, ...(ref && { ref }) },
    points,
  });
export const [runway, taxiway, stand, gate, terminal] = [
  'runway',
  'taxiway',
  'parking_position',
  'gate',
  'terminal',
].map(aeroway);
export const tagged = (shape: Shape, tags: Shape['tags']): Shape => ({
  ...shape,
  tags: { ...shape.tags, ...tags },
});

/** A synthetic airfield: a runway, taxiway A with three links to it, and taxilane L up to y = 600. */
export const AIRFIELD: readonly Shape[] = [
  runway('09/27', [0, 0], [600, 0], [2400, 0]),
  taxiway('A', [0, 200], [600, 200], [1200, 200], [2400, 200]),
  ...[0, 600, 2400].map((x, index) => taxiway(`E${index + 1}`, [x, 0], [x, 200])),
  taxiway('L', [1200, 200], [1200, 300], [1200, 350], [1200, 400], [1200, 600]),
];
export const THREE_STANDS: readonly Shape[] = [300, 350, 400].map((y, index) =>
  stand(String(index + 1), [1200, y], [1280, y]),
);

function elementsOf(shapes: readonly Shape[]) {
  const nodes = new Map<string, { id: number; lon: number; lat: number; tags?: Shape['tags'] }>();
  const nodeAt = (point: Metres) => {
    const [lon, lat] = lonLat(point);
    const node = nodes.get(point.join()) ?? { id: nodes.size + 1, lon, lat };
    nodes.set(point.join(), node);
    return node;
  };
  const ways = shapes.flatMap(({ tags, points }, id) => {
    if (points.length > 1) return { id, tags, nodes: points.map((point) => nodeAt(point).id) };
    nodeAt(points[0]).tags = tags;
    return [];
  });
  return { nodes: [...nodes.values()], ways };
}

export function asOsmXml(shapes: readonly Shape[]): string {
  const { nodes, ways } = elementsOf(shapes);
  const escaped = (text: string) => text.replace(/[&<"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
  const tagsOf = (tags: Shape['tags'] = {}) =>
    Object.entries(tags)
      .map(([key, value]) => `<tag k="${key}" v="${escaped(value)}"/>`)
      .join('');
  return [
    '<osm>',
    ...nodes.map(
      ({ id, lon, lat, tags }) =>
        `<node id="${id}" lat="${lat}" lon="${lon}">${tagsOf(tags)}</node>`,
    ),
    ...ways.map(
      (way) =>
        `<way id="${way.id}">${way.nodes.map((id) => `<nd ref="${id}"/>`).join('')}${tagsOf(way.tags)}</way>`,
    ),
    '</osm>',
  ].join('\n');
}

/** With the nodes last, as `out body; >; out skel;` gives them. */
export function asOverpass(shapes: readonly Shape[]): string {
  const { nodes, ways } = elementsOf(shapes);
  const elements = [
    ...ways.map((way) => ({ type: 'way', ...way })),
    ...nodes.map((node) => ({ type: 'node', ...node })),
  ];
  return JSON.stringify({ elements }, null, 1);
}

export const asGeoJson = (shapes: readonly Shape[]) =>
  JSON.stringify({
    type: 'FeatureCollection',
    features: shapes.map(({ tags, points }) => ({
      type: 'Feature',
      properties: tags,
      geometry:
        points.length === 1
          ? { type: 'Point', coordinates: lonLat(points[0]) }
          : { type: 'LineString', coordinates: points.map(lonLat) },
    })),
  });

/** A stand is a node with the tags `heading` and `code`. A taxiway may have `code` and `oneway`. */
export function asAptDat(shapes: readonly Shape[], ident = 'XAAA'): string {
  const { nodes, ways } = elementsOf(shapes);
  const has = (tags: Shape['tags'], key: string, otherwise: string) =>
    key in tags ? tags[key] : otherwise;
  return [
    `1 100 0 0 ${ident} Test Field`,
    ...nodes.map(({ id, lon, lat, tags }) =>
      tags
        ? `1300 ${lat} ${lon} ${tags.heading} gate jets ${tags.ref}\n1301 ${has(tags, 'code', 'C')} airline`
        : `1201 ${lat} ${lon} both ${id}`,
    ),
    ...ways.flatMap(({ tags, nodes: ids }) => {
      const type = tags.aeroway === 'runway' ? 'runway' : `taxiway_${has(tags, 'code', 'F')}`;
      const direction = tags.oneway ? 'oneway' : 'twoway';
      return ids
        .slice(1)
        .map((id, index) => `1202 ${ids[index]} ${id} ${direction} ${type} ${tags.ref}`);
    }),
    '',
  ].join('\n');
}

/** Throws with the faults, if there are any. */
export async function read(text: string, code?: string): Promise<AirportFile> {
  const log = new FaultLog();
  const airport = await parseAirport('map', text, code, log);
  log.throwIfAny();
  if (!airport) throw new Error('Neither an airport nor a fault');
  return airport;
}

export const notesOf = ({ notes }: Pick<AirportFile, 'notes'>) =>
  notes.map(describeFault).join('\n');

/** Where a node is on the test map, to the metre. */
export function placeOf({ nodes }: Layout, id: string): number[] {
  const { x, y } = MAP.spot(nodes.find((node) => node.id === id)?.lonLat ?? [0, 0]);
  return [Math.round(x) + 0, Math.round(y) + 0];
}

/** The edges by their places, which is the same for two graphs that differ only in ids and order. */
export const shapeOf = (layout: Layout) =>
  layout.edges
    .map(({ from, to, oneWay, runway: isRunway, name, maxWingspan, length }) => {
      const ends = [from, to].map((id) => placeOf(layout, id).join());
      return [
        oneWay ? ends : ends.sort(),
        oneWay,
        isRunway,
        name,
        maxWingspan,
        Math.round(length),
      ].join(' ');
    })
    .sort();
