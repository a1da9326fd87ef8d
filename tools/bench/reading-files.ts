import { throwIfAny } from '@standplan/domain';
import { formatLayout, readAirport } from '@standplan/layouts';
import { FaultLog, formatCsv, formatXlsx } from '@standplan/tables';
import { writeFile } from 'node:fs/promises';
import { formatOsm, nodeIds, sampleMap, type MapWay } from '../example/sample-map';
import { formatGm } from '../example/scenario-files';

/** Makes a synthetic file of so many units. It may use `scratch` as a file of its own. */
export type FileMaker = (count: number, scratch: string) => string | Promise<string | Uint8Array>;

const STANDS_PER_PIER = 12;
const mapOf = (stands: number) => sampleMap(Math.ceil(stands / STANDS_PER_PIER));

function overpass(ways: readonly MapWay[]): string {
  const { idOf } = nodeIds(ways);
  const elements = ways.map(({ tags, points }, id) => ({
    type: 'way',
    id,
    tags,
    nodes: points.map(idOf),
    geometry: points.map(([lon, lat]) => ({ lon, lat })),
  }));
  return JSON.stringify({ elements });
}

const geoJson = (ways: readonly MapWay[]) =>
  JSON.stringify({
    type: 'FeatureCollection',
    features: ways.map(({ tags, points }) => ({
      type: 'Feature',
      properties: tags,
      geometry: { type: 'LineString', coordinates: points },
    })),
  });

function aptDat(ways: readonly MapWay[]): string {
  const { points, idOf } = nodeIds(ways);
  const rows = ways.flatMap(({ tags: { aeroway, ref }, points: own }) => {
    const [tail, [lon, lat]] = own;
    if (aeroway === 'terminal') return [];
    if (aeroway === 'parking_position')
      return [`1300 ${lat} ${lon} ${lon > tail[0] ? 90 : 270} gate jets ${ref}`, '1301 C airline'];
    const type = aeroway === 'runway' ? 'runway' : 'taxiway_E';
    return own
      .slice(1)
      .map((to, index) => `1202 ${idOf(own[index])} ${idOf(to)} twoway ${type} ${ref}`);
  });
  const nodes = points.map((at) => `1201 ${at[1]} ${at[0]} both ${idOf(at)}`);
  return ['I', '1100', '1 0 0 0 XXXX Synthetic', ...nodes, ...rows, '99'].join('\n');
}

async function graphOf(stands: number, file: string) {
  await writeFile(file, geoJson(mapOf(stands)));
  const log = new FaultLog();
  const airport = await readAirport({ file }, undefined, log);
  throwIfAny(log.faults);
  if (!airport) throw new Error('The sample map was not read');
  return airport;
}

/** By the number of stands. */
export const LAYOUT_FILES: Readonly<Record<string, FileMaker>> = {
  'OpenStreetMap XML': (stands) => formatOsm(mapOf(stands)),
  'Overpass JSON': (stands) => overpass(mapOf(stands)),
  'OpenStreetMap GeoJSON': (stands) => geoJson(mapOf(stands)),
  'apt.dat': (stands) => aptDat(mapOf(stands)),
  'our GeoJSON': async (stands, scratch) => formatLayout(await graphOf(stands, scratch)) ?? '',
  GM: async (stands, scratch) => formatGm((await graphOf(stands, scratch)).layout),
};

const FIRST_MINUTE = Date.UTC(2026, 0, 5, 0, 1) / 60_000;
const [MINUTES_APART, STAY_MINUTES, GATES] = [4, 55, 40];

const staysOf = (count: number) =>
  Array.from({ length: count }, (_, index) => ({
    index,
    times: [0, STAY_MINUTES].map((later) => FIRST_MINUTE + index * MINUTES_APART + later),
  }));

const turnarounds = (count: number) => [
  ['id', 'airline', 'aircraft_type', 'on_block', 'off_block'],
  ...staysOf(count).map(({ index, times }) => [
    `S${index}`,
    'ZZ',
    '320',
    ...times.map((wallClock) => ({ wallClock })),
  ]),
];

const movements = (count: number) => [
  ['Flight', 'A/D', 'Time', 'Aircraft', 'Registration'],
  ...staysOf(count).flatMap(({ index, times }) =>
    times.map((wallClock, leg) => [
      `ZZ${(2 * index + leg) % 9000}`,
      'AD'[leg],
      { wallClock },
      '320',
      `X-${index % GATES}`,
    ]),
  ),
];

function ssim(count: number): string {
  const legs = staysOf(count).flatMap(({ index, times }) =>
    times.map((time, leg) => {
      const [, day, month, year, hour, minute] = new Date(time * 60_000)
        .toUTCString()
        .split(/[ :]/);
      const date = `${day}${month.toUpperCase()}${year.slice(2)}`;
      const [from, to] = leg === 0 ? ['OUT', 'HUB'] : ['HUB', 'OUT'];
      // The other end is at the edge of the day, so that a leg has one date.
      const end = (airport: string, edge: string) =>
        `${airport}${(airport === 'HUB' ? hour + minute : edge).repeat(2)}+0000  `;
      const number = String(1 + ((2 * index + leg) % 9000)).padStart(4);
      return `3 ZZ ${number}0101J${date}${date}1234567 ${end(from, '0000')}${end(to, '2359')}320`;
    }),
  );
  return ['1AIRLINE STANDARD SCHEDULE DATA SET', '2UZZ', ...legs]
    .map((record) => record.padEnd(200))
    .join('\n');
}

function gmAircraft(count: number): string {
  const rows = staysOf(count).flatMap(({ index, times }) => {
    const [landing, takeOff] = times.map((time) => `[-1,${time * 60_000},-1]`);
    const gate = `g${index % GATES}`;
    return [
      `;a${index};arrival;r;${gate};${landing};[-1,-1,-1];`,
      `;d${index};departure;${gate};r;[-1,-1,-1];${takeOff};`,
    ];
  });
  return [
    '%SECTION%1%;Nodes;',
    '%FIELDS%;node_id;name;specification;',
    ...Array.from({ length: GATES }, (_, gate) => `;g${gate};${gate + 1};gate;`),
    '%SECTION%1%;Aircraft;',
    '%FIELDS%;aircraft_id;type;start_node;end_node;start_time;end_time;',
    ...rows,
  ].join('\n');
}

/** By the number of stays, all at the airport HUB. */
export const SCHEDULE_FILES: Readonly<Record<string, FileMaker>> = {
  'CSV, a row for each stay': (stays) => formatCsv(turnarounds(stays)),
  'CSV, a row for each movement': (stays) => formatCsv(movements(stays)),
  xlsx: (stays) => formatXlsx([{ name: 'flights', rows: turnarounds(stays) }]),
  SSIM: ssim,
  'GM aircraft': gmAircraft,
};
