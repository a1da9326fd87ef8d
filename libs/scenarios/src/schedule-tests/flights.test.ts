import { folderWith, lines } from '@standplan/testing';
import { describe, expect, it } from 'vitest';
import { filesWith, loadFolder } from './test-schedules';

const load = (rows, settings = {}, files = {}) =>
  loadFolder(folderWith(filesWith(lines(...rows), settings, files)));
const at = (clock) => Date.parse(`2026-08-30T${clock}+01:00`) / 60_000;

const OWN = 'id,aircraft_type,on_block,off_block';
const TURN = 'a,320,2026-08-30T06:00,2026-08-30T14:00';
const loadOwn = async (columns, cells, files?) => {
  const { stays, told } = await load([`${OWN},${columns}`, `${TURN},${cells}`], {}, files);
  return { ...stays[0], told };
};
const PIERS = { 'stands.csv': lines('stand,max_size,traffic', '1,12,I', '2,12,D') };

describe('both flights of a stay', () => {
  it.each([
    [
      'our own form',
      `${OWN},arrival_flight,departure_flight,registration,origin,destination,arrival_terminal,departure_terminal,arrival_traffic,departure_traffic,estimated_on_block,estimated_off_block,actual_on_block,actual_off_block,recorded_stand,recorded_departure_stand,aircraft_length`,
      `${TURN},ZZ1,ZZ2,X-A,JFK,EDI,T5,T1,international,domestic,2026-08-30T06:10,2026-08-30T14:20,2026-08-30T06:12,,1,2,37.6`,
    ],
    [
      'a turnaround',
      'Date,Arr flight,Dep flight,Reg,Type,Origin,Destination,Arr terminal,Dep terminal,Arr Dom/Int,Dep Dom/Int,STA,STD,ETA,ETD,ATA,ATD,Arr stand,Dep stand,Aircraft length',
      '2026-08-30,ZZ1,ZZ2,X-A,320,JFK,EDI,T5,T1,I,D,06:00,14:00,06:10,14:20,06:12,,1,2,37.6',
    ],
    [
      'two movements',
      'Date,A/D,Flight,Reg,Type,Airport,Terminal,Dom/Int,Scheduled,Estimated,Actual,Stand,Aircraft length',
      '2026-08-30,A,ZZ1,X-A,320,JFK,T5,I,06:00,06:10,06:12,1,37.6',
      '2026-08-30,D,ZZ2,X-A,320,EDI,T1,D,14:00,14:20,,2,37.6',
    ],
  ])('come from %s', async (_, ...rows) => {
    const [stay] = (await load(rows, {}, PIERS)).stays;
    expect(stay.arrival).toEqual({
      number: 'ZZ1',
      airport: 'JFK',
      terminal: 'T5',
      traffic: 'international',
      needs: ['international-arrival'],
      scheduled: at('06:00'),
      estimated: at('06:10'),
      actual: at('06:12'),
      done: true,
    });
    expect(stay.departure).toEqual({
      number: 'ZZ2',
      airport: 'EDI',
      terminal: 'T1',
      traffic: 'domestic',
      needs: ['domestic-departure'],
      scheduled: at('14:00'),
      estimated: at('14:20'),
      done: false,
    });
    expect(stay).toMatchObject({
      registration: 'X-A',
      length: 37.6,
      onBlock: at('06:00'),
      offBlock: at('14:00'),
      needs: ['international-arrival', 'domestic-departure'],
      recorded: { arrival: '1', departure: '2' },
    });
  });

  it('share one traffic column', async () => {
    const { needs } = await loadOwn('traffic', 'I', PIERS);
    expect(needs).toEqual(['international-arrival', 'international-departure']);
    expect((await loadOwn('traffic', 'Mars', PIERS)).told).toContain('"Mars" is not known');
  });

  it("keep their own needs apart from the stay's", async () => {
    const stay = await loadOwn('needs,arrival_needs,departure_needs', 'power,customs,fuel');
    expect([stay.needs, stay.arrival.needs, stay.departure.needs]).toEqual([
      ['power', 'customs', 'fuel'],
      ['customs'],
      ['fuel'],
    ]);
  });

  it.each([
    ['tags', '', undefined, undefined],
    ['actual_on_block', '', false, undefined],
    ['actual_on_block,actual_off_block', '06:05,', true, false],
    ['actual_on_block,actual_off_block', ',14:05', true, true],
    ['actual_tow_off', '07:00', true, undefined],
    ['status', 'Landed 06:05', true, undefined],
    ['status', 'Departed', true, true],
    ['arrival_status', 'Departed', undefined, undefined],
  ])('are done or not by %s "%s"', async (columns, cells, ...done) => {
    const { arrival, departure } = await loadOwn(columns, cells);
    expect([arrival.done, departure.done]).toEqual(done);
  });
});

describe('a missing flight', () => {
  it('is a towed end with no number', async () => {
    const stay = await loadOwn('arrival_from,departure_to,departure_flight', 'none,none,ZZ2');
    expect([stay.arrival, stay.departure.number]).toEqual([undefined, 'ZZ2']);
    const lone = ['Date,A/D,Flight,Time,Type', '2026-08-30,A,ZZ1,06:00,320'];
    const [towed] = (await load(lone, { import: { towMinutes: 45 } })).stays;
    expect([towed.arrival.number, towed.departure]).toEqual(['ZZ1', undefined]);
  });

  it('needs no time, and keeps the stand to that end of the schedule', async () => {
    const { stays, times } = await load([
      `${OWN},arrival_from,departure_to`,
      'a,320,,2026-08-30T07:00,none,',
      'b,320,2026-08-30T21:00,,,none',
    ]);
    expect(times).toEqual(['08-30T00:00 08-30T07:00', '08-30T21:00 08-31T00:00']);
    expect([stays[0].arrival, stays[1].departure]).toEqual([undefined, undefined]);
  });
});

it('reads a pin and a record for each period', async () => {
  const pins = 'pinned_arrival_stand,pinned_parking_stand,pinned_departure_stand';
  const record = 'recorded_stand,recorded_parking_stand,recorded_departure_stand';
  const stay = await loadOwn(
    `${pins},${record},actual_tow_off,actual_tow_on`,
    '1,2,,2,1,2,07:00,2026-08-30T13:00',
  );
  expect([stay.pinnedStand, stay.pins]).toEqual([undefined, { arrival: '1', parking: '2' }]);
  expect(stay.recorded).toEqual({
    arrival: '2',
    parking: '1',
    departure: '2',
    towOff: at('07:00'),
    towOn: at('13:00'),
  });
});

it.each([
  ['arrival_from', 'a,320,,2026-08-30T07:00,', 'on_block is empty'],
  ['pinned_stand,pinned_parking_stand', `${TURN},1,2`, 'a is pinned to "1", but for its parking'],
  ['actual_tow_off,actual_tow_on', `${TURN},09:00,08:00`, 'actual_tow_on is before'],
  ['actual_tow_off', `${TURN},soon`, 'actual_tow_off "soon" is not a time'],
  ['aircraft_length', `${TURN},123`, 'aircraft_length "123" is not a length'],
])('refuses a bad row with %s', async (columns, row, problem) => {
  await expect(load([`${OWN},${columns}`, row])).rejects.toThrow(`row 2: ${problem}`);
});

it('warns of measures that it cannot go by', async () => {
  const raw = ['Date,STA,STD,Type,Aircraft length', '2026-08-30,06:00,07:00,320,123'];
  const { stays, told } = await load(raw);
  expect([stays[0].length, told]).toEqual([undefined, expect.stringContaining('length that')]);
  expect(await loadOwn('wingspan', '34.1')).toMatchObject({ wingspan: 34.1, size: 4, told: '' });
  expect((await loadOwn('wingspan', '60')).told).toContain('too wide for the size group');
});

it('plans both flights in the one terminal that is asked for', async () => {
  const flights = lines(`${OWN},terminal,departure_terminal`, `${TURN},T1,T2`);
  const stands = { 'stands.csv': lines('stand,terminal,max_size', '1,T1,12', '2,T2,12') };
  const folder = folderWith(filesWith(flights, {}, stands));
  const { stays, told } = await loadFolder(folder, { terminal: 'T1' });
  expect([stays[0].departure.terminal, told]).toEqual(['T1', expect.stringContaining('wholly')]);
});
