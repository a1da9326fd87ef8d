import { lines } from '@standplan/testing';

export const HOSTILE = '</script><img src=x onerror=alert(1)><!--';

const row = (id, airline, type, on, off, pin = '', recorded = '') =>
  [id, airline, 'T', type, `2026-01-15T${on}`, `2026-01-15T${off}`, pin, recorded].join(',');

const NODES = {
  IN: [0, 0],
  A: [500, 0],
  B: [1000, 0],
  OUT: [1500, 0],
  W: [500, 400],
  E: [1000, 400],
};
const STANDS = {
  1: [400, 600],
  2: [600, 600],
  3: [900, 600],
  4: [1100, 600],
  5: [1200, 400],
  R: [1000, -300],
};

/**
 * A synthetic day with one best plan, which has a little of everything. NIGHT leaves stand 1 as
 * ALPHA comes in beside it. LONG is towed to R and back, so that WIDE can have stand 3. GIANT fits
 * nowhere. BRAVO and CHARLIE are on stands 1 and 2 at noon, when 3 and 4 are free.
 */
export const SMALL_AIRPORT = {
  'scenario.json': {
    name: `Small ${HOSTILE}`,
    timeZone: 'Asia/Tokyo',
    stands: 'stands.csv',
    schedule: 'schedule.csv',
    history: 'history.csv',
    closures: 'closures.csv',
    layout: 'layout.txt',
    runways: [{ arrivalFrom: 'IN', departureTo: 'OUT' }],
    rules: { towAfterMinutes: 300 },
  },
  'stands.csv': lines(
    'stand,terminal,kind,max_size,groups,blocks',
    '1,T,contact,4,West,',
    '2,T,contact,4,West,',
    '3,T,contact,11,East,4',
    '4,T,contact,4,East,',
    '5,T,contact,1,East,',
    'R,,remote,11,,',
  ),
  'schedule.csv': lines(
    'id,airline,terminal,aircraft_type,on_block,off_block,pinned_stand,recorded_stand',
    row('NIGHT', 'AA', '320', '05:00', '09:00', '1', '1'),
    row('ALPHA', 'AA', '320', '09:03', '11:00', '2', '2'),
    row(HOSTILE, 'AA', '320', '09:30', '10:30', '1', '1'),
    row('BRAVO', 'BB', '320', '12:00', '13:00', '', '4'),
    row('CHARLIE', 'CC', '320', '12:15', '13:30', '', '2'),
    row('LONG', 'DD', '744', '06:00', '20:00', '', 'R'),
    row('WIDE', 'DD', '744', '15:00', '17:00', '', '3'),
    row('GIANT', 'DD', '388', '10:00', '12:00'),
  ),
  'history.csv': lines('airline,stand,count', 'BB,1,10', 'CC,2,10', 'DD,3,10'),
  'closures.csv': lines('stand,from,until,reason', '2,2026-01-15T16:00,2026-01-15T19:00,Paint'),
  'layout.txt': lines(
    '%SECTION%1%;Nodes;',
    '%FIELDS%;node_id;x;y;name;specification;',
    ...Object.entries(NODES).map(([id, [x, y]]) => `;${id};${x};${y};;intermediate;`),
    ...Object.entries(STANDS).map(([id, [x, y]]) => `;${id};${x};${y};${id};gate;`),
    '%SECTION%1%;Edges;',
    '%FIELDS%;start_node;end_node;directed;length;specification;',
    ...['IN;A', 'A;B', 'B;OUT', 'A;W', 'W;1', 'W;2', 'B;E', 'E;3', 'E;4', 'E;5', 'B;R'].map(
      (ends) => `;${ends};0;500;taxiway;`,
    ),
  ),
};

/** The files as a browser would send them. */
export const contentsOf = (files) =>
  Object.entries(files).map(([name, content]) => [
    name,
    typeof content === 'string' ? content : JSON.stringify(content),
  ]);
