import { lines } from '@standplan/testing';

/** A synthetic morning on three like stands and no taxiways. EARLY and NEXT share stand 1, and OTHER has stand 2. */
export const liveDay = (date = '2026-01-15') => ({
  'scenario.json': {
    name: 'Live',
    timeZone: 'UTC',
    stands: 'stands.csv',
    schedule: 'schedule.csv',
  },
  'stands.csv': lines(
    'stand,terminal,kind,max_size',
    '1,T,contact,6',
    '2,T,contact,6',
    '3,T,contact,6',
  ),
  'schedule.csv': lines(
    'id,arrival_flight,departure_flight,aircraft_type,on_block,off_block,estimated_off_block,actual_on_block,recorded_stand',
    `EARLY,XA1,XA2,320,${date}T08:00,${date}T09:00,,,1`,
    `NEXT,XA3,XA4,320,${date}T09:30,${date}T10:30,,,1`,
    `OTHER,XA5,XA6,320,${date}T09:00,${date}T11:00,,,2`,
    `LAST,XA7,XA8,320,${date}T14:00,${date}T15:00,,,2`,
  ),
});

export const at = (time) => `2026-01-15T${time}Z`;

/** EARLY is in, and will be on stand 1 when NEXT is due. */
export const HELD_UP = [
  { id: 'EARLY', time: at('08:00'), AIBT: at('08:00') },
  { flight: 'XA2', time: at('08:30'), TOBT: at('10:00') },
];

export const jsonLines = (items) =>
  items.map((item) => `${typeof item === 'string' ? item : JSON.stringify(item)}\n`).join('');
export const parsedLines = (text) =>
  text
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));
