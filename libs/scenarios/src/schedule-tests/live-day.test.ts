import { folderWith, lines } from '@standplan/testing';
import { describe, expect, it } from 'vitest';
import { filesWith, loadFolder } from './test-schedules';

const load = (rows, options = {}, settings = {}) =>
  loadFolder(folderWith(filesWith(lines(...rows), settings)), options);
const BEST = { times: 'best' };
const today = (times) => times.replace(/\d\d:\d\d/g, '08-30T$&');

/** One turnaround from 08:00 to 09:00, with cells for its estimated and actual times and status. */
const FORMS = Object.entries({
  'our own form': ({ eta = '', etd = '', ata = '', atd = '', arr = '', dep = '' }) => [
    'id,aircraft_type,on_block,off_block,estimated_on_block,estimated_off_block,actual_on_block,actual_off_block,arrival_status,departure_status',
    `ZZ1-2026-08-30,320,2026-08-30T08:00,2026-08-30T09:00,${[eta, etd, ata, atd, arr, dep]}`,
  ],
  turnarounds: ({ eta = '', etd = '', ata = '', atd = '', arr = '', dep = '' }) => [
    'Date,Arr flight,Dep flight,Type,STA,STD,ETA,ETD,ATA,ATD,Arr status,Dep status',
    `2026-08-30,ZZ1,ZZ2,320,08:00,09:00,${[eta, etd, ata, atd, arr, dep]}`,
  ],
  movements: ({ eta = '', etd = '', ata = '', atd = '', arr = '', dep = '' }) => [
    'Date,A/D,Flight,Reg,Type,Scheduled,Estimated,Actual,Status',
    `2026-08-30,A,ZZ1,X-A,320,08:00,${[eta, ata, arr]}`,
    `2026-08-30,D,ZZ2,X-A,320,09:00,${[etd, atd, dep]}`,
  ],
});
const IDS = ['ZZ1-2026-08-30'];

describe.each(FORMS)('a live day in %s', (_, rowsWith) => {
  it.each([
    [{}, '08:00 09:00', false],
    [{ eta: '08:05', etd: '10:45' }, '08:05 10:45', false],
    [{ eta: '08:05', ata: '08:10', etd: '09:30', atd: '08:55' }, '08:10 08:55', false],
    [{ eta: '09:30', etd: '09:40' }, '09:30 09:40', false],
    [{ eta: '09:30' }, '09:30 09:50', true],
    [{ eta: '08:59' }, '08:59 09:19', true],
    [{ ata: '09:30', etd: '09:15' }, '09:30 09:50', true],
  ])('with %o is best planned for %s', async (cells, expected, warns) => {
    const [plain, best] = [await load(rowsWith(cells)), await load(rowsWith(cells), BEST)];
    expect([plain.ids, plain.times]).toEqual([IDS, [today('08:00 09:00')]]);
    expect([best.ids, best.times]).toEqual([IDS, [today(expected)]]);
    expect(best.told.includes('too late for its departure')).toBe(warns);
  });

  it('keeps an aircraft whose departure is cancelled', async () => {
    const { ids, times, stays } = await load(rowsWith({ ata: '08:10', dep: 'Cancelled' }), BEST);
    expect([ids, times]).toEqual([IDS, ['08-30T08:10 08-31T00:00']]);
    expect(stays).toMatchObject([
      { taxisIn: true, taxisOut: false, departure: { cancelled: true } },
    ]);
  });

  it.each([
    [{}, '08:30 09:30'],
    [{ towMinutes: 40 }, '08:50 09:30'],
  ])('tows in an aircraft whose arrival is cancelled, by %o', async (how, expected) => {
    const rows = rowsWith({ etd: '09:30', arr: 'Cancelled' });
    const { ids, times, stays } = await load(rows, BEST, { import: how });
    expect([ids, times]).toEqual([IDS, [today(expected)]]);
    expect(stays).toMatchObject([{ taxisIn: false, taxisOut: true, arrival: { cancelled: true } }]);
  });

  it('names a stay that is cancelled as a whole', async () => {
    const { ids, cancelled, told } = await load(rowsWith({ arr: 'Cancelled', dep: 'Cancelled' }));
    expect([ids, cancelled, told]).toEqual([[], IDS, expect.stringContaining('row 2')]);
  });
});

const MOVEMENTS = 'Date,A/D,Flight,Reg,Type,Scheduled,Actual,Status';
const movements = (...rows) => [MOVEMENTS, ...rows.map((row) => `2026-08-30,${row}`)];

it('pushes a quick turnaround by no more than its scheduled time on the ground', async () => {
  const rows = movements('A,ZZ1,X-A,320,08:00,08:30,', 'D,ZZ2,X-A,320,08:15,,');
  expect((await load(rows, BEST)).times).toEqual([today('08:30 08:45')]);
});

it("pairs by the scenario's choice of times, so that best times give the stays of its plan", async () => {
  const rows = movements(
    'A,ZZ1,,320,08:00,10:00,',
    'A,ZZ3,,320,08:30,08:30,',
    'D,ZZ2,,320,09:30,09:30,',
  );
  const settings = { import: { times: 'actual' } };
  const [planned, best] = [await load(rows, {}, settings), await load(rows, BEST, settings)];
  expect([planned.ids, best.ids]).toEqual([['ZZ3-2026-08-30'], ['ZZ3-2026-08-30']]);
});

it('gives an aircraft the flight that it takes in place of a cancelled one', async () => {
  const { ids, times, stays } = await load(
    movements(
      'A,ZZ1,X-A,320,08:00,,',
      'D,ZZ2,X-A,320,09:00,,Cancelled',
      'A,ZZ3,X-A,320,12:00,,Cancelled',
      'D,ZZ4,X-A,320,13:00,,',
    ),
  );
  expect([ids, times, stays[0].departure.number]).toEqual([IDS, [today('08:00 13:00')], 'ZZ4']);
});

it('frees the stand of a cancelled departure once its aircraft lands again', async () => {
  const { stays } = await load(
    movements(
      'A,ZZ1,X-A,320,08:00,08:00,',
      'D,ZZ2,X-A,320,09:00,,Cancelled',
      'A,ZZ3,X-A,320,18:00,18:00,',
      'D,ZZ4,X-A,320,19:00,,',
    ),
  );
  expect(stays[0].offBlock).toBeLessThan(stays[1].onBlock);
  expect(stays[0].offBlock).toBeGreaterThan(stays[1].onBlock - 60);
});

it('refuses an unreadable time in our own form only when it is to be planned for', async () => {
  const rows = FORMS[0][1]({ eta: 'soon' });
  expect((await load(rows)).told).toContain('estimated_on_block is not used');
  await expect(load(rows, BEST)).rejects.toThrow('row 2: estimated_on_block "soon" is not a time');
});
