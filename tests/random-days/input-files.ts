import { stringify } from 'csv-stringify/sync';
import { MIDNIGHT } from './oracle/written-plan';
import { LARGE, SMALL } from './random-day';

const clock = (time) =>
  time === undefined ? '' : new Date(MIDNIGHT + time * 60_000).toISOString().slice(0, 16);
const csv = (rows, columns?) => stringify(rows, { header: true, columns });

/** Two taxiways side by side, so that there is a choice of routes, with the stands along one. */
function layoutOf({ stands }) {
  const last = stands.length - 1;
  const edges = [
    ...['IN;A0', 'IN;B0', `A${last};OUT`, `B${last};OUT`].map((ends) => `${ends};0;600`),
    ...stands.flatMap(({ name }, at) => [
      ...[`A${at};${name};0;100`, `A${at};B${at};0;60`],
      ...(at < last ? [`A${at};A${at + 1};0;150`, `B${at};B${at + 1};0;150`] : []),
    ]),
  ];
  const junctions = ['IN', 'OUT', ...stands.flatMap((_, at) => [`A${at}`, `B${at}`])];
  return [
    ...['%SECTION%1%;Nodes;', '%FIELDS%;node_id;name;specification;'],
    ...junctions.map((id) => `;${id};;intermediate;`),
    ...stands.map(({ name }) => `;${name};${name};gate;`),
    ...['%SECTION%1%;Edges;', '%FIELDS%;start_node;end_node;directed;length;specification;'],
    ...edges.map((edge) => `;${edge};taxiway;`),
  ].join('\n');
}

export function airportFiles(day) {
  const { gap, unload, board } = day.timings[SMALL];
  const timings = [SMALL, LARGE].map((size) => {
    const { gap, unload, board, tow } = day.timings[size];
    return [size, size, gap, unload, board, tow];
  });
  return {
    'scenario.json': JSON.stringify({
      ...{ stands: 'stands.csv', schedule: 'schedule.csv', closures: 'closures.csv' },
      ...(day.hasTimings && { timings: 'timings.csv' }),
      ...(day.router && {
        layout: 'layout.txt',
        runways: [{ arrivalFrom: 'IN', departureTo: 'OUT' }],
      }),
      rules: {
        ...{ minGapMinutes: gap, towArrivalMinutes: unload, towDepartureMinutes: board },
        ...{ towAfterMinutes: 180, maxTowsAtOnce: day.tugs },
      },
    }),
    'stands.csv': csv(
      day.stands.map(({ name, maxSize, blocks }) => ({
        ...{ stand: name, max_size: maxSize, blocks },
        kind: name.startsWith('R') ? 'remote' : 'contact',
      })),
    ),
    'timings.csv': csv(
      timings,
      'min_size max_size min_gap tow_arrival tow_departure tow_duration'.split(' '),
    ),
    'layout.txt': layoutOf(day),
  };
}

/** The schedule has room for two tows. A single one may be called either. */
function recordOf({ stand, tows }) {
  const on = tows.length > 1 || tows[0]?.toDeparture ? tows.at(-1) : undefined;
  const off = tows[0] === on ? undefined : tows[0];
  return {
    recorded_stand: stand,
    recorded_parking_stand: off?.to,
    recorded_departure_stand: on?.to,
    actual_tow_off: clock(off?.start),
    actual_tow_on: clock(on?.start),
  };
}

function rowOf(aircraft, feed, past) {
  const { id, size, arrival, departure, pins } = aircraft;
  const estimate = ({ expected, scheduled }) => (expected === scheduled ? '' : clock(expected));
  return {
    ...{ id, size, airline: 'XA' },
    ...{ arrival_flight: arrival.number, departure_flight: departure.number },
    ...{ on_block: clock(arrival.scheduled), off_block: clock(departure.scheduled) },
    ...{ estimated_on_block: estimate(arrival), estimated_off_block: estimate(departure) },
    arrival_status: arrival.cancelled ? 'Cancelled' : '',
    departure_status: departure.cancelled ? 'Cancelled' : '',
    pinned_stand: pins.whole,
    pinned_arrival_stand: pins.arrival,
    pinned_parking_stand: pins.parking,
    pinned_departure_stand: pins.departure,
    ...(feed !== 'estimates' && {
      actual_on_block: clock(arrival.cancelled ? undefined : past?.arrived),
      actual_off_block: clock(past?.left),
    }),
    ...(feed === 'records' && recordOf(past ?? { tows: [] })),
  };
}

export const liveFiles = (day, apron) => ({
  'schedule.csv': csv(
    day.aircraft
      .filter(({ unlisted }) => !unlisted)
      .map((aircraft) => rowOf(aircraft, day.feed, apron.pastOf(aircraft))),
  ),
  'closures.csv': csv(
    day.closures.map(({ stand, nodes, from, until, arrivalsOnly }) => [
      ...[stand, nodes?.join('|'), clock(from), clock(until), arrivalsOnly ? 'arrivals' : ''],
    ]),
    ['stand', 'nodes', 'from', 'until', 'closed_to'],
  ),
});
