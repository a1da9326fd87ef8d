import { loadScenario } from '@standplan/scenarios';
import { folderWith, lines } from '@standplan/testing';
import fc from 'fast-check';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { formatSchedule } from './format-schedule';
import { formatStands } from './format-tables';

const STANDS = lines('stand,max_size,traffic', '1,12,I', '2,12,D', '3,12,');
const SETTINGS = { timeZone: 'Europe/London', stands: 'stands.csv', schedule: 'schedule.csv' };
const load = (schedule, options = {}) => {
  const files = { 'scenario.json': SETTINGS, 'stands.csv': STANDS, 'schedule.csv': schedule };
  return loadScenario(join(folderWith(files), 'scenario.json'), { frozenPins: true, ...options });
};
const written = ({ scenario, timeZone }) =>
  formatSchedule(
    scenario.stays.map((value) => ({ value, runwayNodes: {} })),
    timeZone,
  );

const cell = (...values) => fc.constantFrom('', ...values);
const sided = (name, values) => ({ [`arrival_${name}`]: values, [`departure_${name}`]: values });
const CELLS = {
  airline: cell('ZZ'),
  terminal: cell('T1'),
  ...sided('flight', cell('ZZ1', '12')),
  ...sided('terminal', cell('T1', 'T2')),
  ...sided('traffic', cell('I', 'D')),
  ...sided('needs', cell('fuel', 'fuel|power')),
  ...sided('status', cell('', 'Landed', 'Departed', 'Cancelled')),
  status: cell('', 'Landed', 'Cancelled'),
  traffic: cell('I'),
  needs: cell('power'),
  registration: cell('X-A', 'X-B'),
  origin: cell('JFK'),
  destination: cell('EDI'),
  wingspan: cell('34.1', '112 ft'),
  aircraft_length: cell('37.57'),
  estimated_on_block: cell('08:10', '12:30'),
  estimated_off_block: cell('12:10'),
  actual_on_block: cell('07:55', '13:00'),
  actual_off_block: cell('14:00'),
  arrival_from: cell('', 'none'),
  departure_to: cell('', 'none'),
  pinned_parking_stand: cell('', '3'),
  recorded_stand: cell('1'),
  recorded_parking_stand: cell('3'),
  recorded_departure_stand: cell('1', '2'),
  actual_tow_off: cell('09:00'),
  actual_tow_on: cell('11:00'),
};
/** Each row is on a day of its own. The first is never cancelled, so that there is a stay to write. */
const schedules = fc
  .tuple(fc.subarray(Object.keys(CELLS)), fc.array(fc.record(CELLS), { maxLength: 3 }))
  .map(([columns, rows]) =>
    lines(
      ['id,aircraft_type,on_block,off_block', ...columns].join(),
      ...[{}, ...rows].map((row, day) =>
        [
          `s${day},320,2026-08-1${day}T08:00,2026-08-1${day}T12:00`,
          ...columns.map((column) => row[column]),
        ].join(),
      ),
    ),
  );

it('writes stays that read back the same', () =>
  fc.assert(
    fc.asyncProperty(schedules, async (schedule) => {
      const first = await load(schedule);
      expect((await load(written(first))).scenario.stays).toEqual(first.scenario.stays);
    }),
    { seed: 1, numRuns: 200 },
  ));

it('writes best times that hold however they are read back', () =>
  fc.assert(
    fc.asyncProperty(schedules, fc.constantFrom(undefined, 'best'), async (schedule, times) => {
      const timesOf = ({ scenario }) =>
        scenario.stays.map(({ id, onBlock, offBlock, arrival, departure }) => [
          [id, onBlock, offBlock],
          [arrival, departure].map((flight) => [flight?.scheduled, flight?.actual]),
        ]);
      const first = await load(schedule, { times: 'best' });
      expect(timesOf(await load(written(first), { times }))).toEqual(timesOf(first));
    }),
    { seed: 1, numRuns: 200 },
  ));

it('writes the pins of a stay, and no column that is empty', async () => {
  const schedule = lines(
    'id,airline,terminal,aircraft_type,size,on_block,off_block,pinned_stand,pinned_arrival_stand,pinned_departure_stand',
    'a,ZZ,,320,4,2026-08-30T08:00,2026-08-30T14:00,,1,2',
    'b,ZZ,,320,4,2026-08-30T08:00,2026-08-30T09:00,3,,',
  );
  expect(written(await load(schedule)).trim()).toBe(schedule.trim());
});

it('writes max_length only if a stand has one', async () => {
  const { stands } = (await load('id,size,on_block,off_block\n')).scenario;
  const limited = formatStands([{ ...stands[0], maxLength: 44.5 }, stands[1]]);
  expect(
    limited
      .trim()
      .split('\n')
      .map((line) => line.split(',').at(-1)),
  ).toEqual(['max_length', '44.5', '']);
  expect(formatStands(stands)).not.toContain('max_length');
});
