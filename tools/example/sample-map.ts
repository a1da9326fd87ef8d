import type { LonLat } from '@standplan/domain';
import type { Point } from './sketch';

export interface MapWay {
  readonly tags: Readonly<Record<string, string>>;
  readonly points: readonly LonLat[];
}

/** Farmland in Lower Saxony, where there is no airport. */
const ORIGIN: LonLat = [9.6, 52.9];
const METRES_PER_DEGREE = [67_290, 111_285];
const PIER_SPACING = 360;
const PIERS_IN_A_ROW = 8;
const ROW_SPACING = 700;
/** Where each stand of a taxilane is, from its mouth. The last two have room for wide-bodies. */
const STAND_PLACES = [90, 132, 174, 216, 280, 350];

const way = (tags: MapWay['tags'], ...points: Point[]): MapWay => ({
  tags,
  points: points.map(([x, y]) => [
    Number((ORIGIN[0] + x / METRES_PER_DEGREE[0]).toFixed(7)),
    Number((ORIGIN[1] + y / METRES_PER_DEGREE[1]).toFixed(7)),
  ]),
});
const taxiway = (ref: string, ...points: Point[]) => way({ aeroway: 'taxiway', ref }, ...points);

/** A pier with a taxilane and stands on each side. As on real maps, the stands' lines stop short of the lanes. */
function pier(index: number, x: number, y: number): MapWay[] {
  const name = String.fromCharCode(65 + (index % 26)).repeat(1 + Math.floor(index / 26));
  const [south, north] = [y + 60, y + 390];
  return [
    way(
      { aeroway: 'terminal' },
      [x - 15, south],
      [x + 15, south],
      [x + 15, north],
      [x - 15, north],
      [x - 15, south],
    ),
    ...[-1, 1].flatMap((side, odd) => [
      way(
        { aeroway: 'taxilane', ref: `L${2 * index + odd + 1}` },
        [x + 120 * side, y],
        [x + 120 * side, north],
      ),
      ...STAND_PLACES.map((place, count) =>
        way(
          { aeroway: 'parking_position', ref: `${name}${2 * count + odd + 1}` },
          [x + 95 * side, y + place],
          [x + 30 * side, y + place],
        ),
      ),
    ]),
  ];
}

/** A made-up airport as OpenStreetMap would have it: one runway, two taxiways, and 12 stands a pier. */
export function sampleMap(piers: number): MapWay[] {
  const rows = Array.from(
    { length: Math.ceil(piers / PIERS_IN_A_ROW) },
    (_, row) => 300 + row * ROW_SPACING,
  );
  const links = [0, 700, 1300, 2000, 3000];
  const across = (y: number) => links.map((x): Point => [x, y]);
  return [
    way({ aeroway: 'runway', ref: '09/27' }, ...across(0)),
    taxiway('S', ...across(190)),
    ...rows.map((y, row) => taxiway(row === 0 ? 'N' : `N-${row}`, ...across(y))),
    ...links.map((x, index) =>
      taxiway(
        `E${index + 1}`,
        [x, 0],
        [x, 190],
        ...(x === 0 ? rows : [rows[0]]).map((y): Point => [x, y]),
      ),
    ),
    ...Array.from({ length: piers }, (_, index) =>
      pier(
        index,
        260 + ((index + 3) % PIERS_IN_A_ROW) * PIER_SPACING,
        rows[Math.floor(index / PIERS_IN_A_ROW)],
      ),
    ).flat(),
  ];
}

/** Numbers each distinct point, as OpenStreetMap's nodes are. */
export function nodeIds(ways: readonly MapWay[]) {
  const points = [
    ...new Map(ways.flatMap((each) => each.points.map((at) => [at.join(), at]))).values(),
  ];
  const ids = new Map(points.map((at, index) => [at.join(), index + 1]));
  return { points, idOf: (at: LonLat) => ids.get(at.join()) ?? 0 };
}

export function formatOsm(ways: readonly MapWay[]): string {
  const { points, idOf } = nodeIds(ways);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<!-- A synthetic airport, drawn for Standplan. Nothing in it comes from OpenStreetMap. -->',
    '<osm version="0.6">',
    ...points.map((at) => `  <node id="${idOf(at)}" lat="${at[1]}" lon="${at[0]}"/>`),
    ...ways.map(({ tags, points: own }, index) =>
      [
        `  <way id="${index + 1}">`,
        ...own.map((at) => `<nd ref="${idOf(at)}"/>`),
        ...Object.entries(tags).map(([key, value]) => `<tag k="${key}" v="${value}"/>`),
        '</way>',
      ].join(''),
    ),
    '</osm>\n',
  ].join('\n');
}
