import { PlanView, scoreStands, ServiceError } from '@standplan/domain';
import { folderWith } from '@standplan/testing';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { cli } from './support/cli';
import { SMALL_AIRPORT } from './support/small-airport';
import { formOf } from './support/workbench';
import { useWorkbenches } from './support/served-workbench';

const { bench, services } = useWorkbenches();

const tokyo = (time) => Date.parse(`2026-01-15T${time}+09:00`) / 60_000;
const MOVE = { type: 'move', stay: 'BRAVO', stand: '2' };
const retime = (stay, on, off) => ({
  type: 'retime',
  stay,
  onBlock: tokyo(on),
  offBlock: tokyo(off),
});
const CLOSED_TAXIWAY = 'nodes,from,until,reason\nE|4,,2026-01-15T06:00,Works\n';
const stepsFile = async ({ state, status }) =>
  join(state, (await status()).project.key, 'edits', 'steps.json');

describe('editing', () => {
  test('a replan keeps a move, and makes room for it, a closure and a delay', async () => {
    const { act, run, stands, exported } = await bench();
    await run('plan');
    expect(await stands()).toMatchObject({ BRAVO: '1', CHARLIE: '2' });
    await act('edit', MOVE);
    await act('edit', {
      type: 'close',
      stand: '1',
      from: tokyo('11:00'),
      until: tokyo('15:00'),
      reason: '',
    });
    await act('edit', {
      type: 'retime',
      stay: 'CHARLIE',
      onBlock: tokyo('12:30'),
      offBlock: tokyo('13:45'),
    });
    await run('replan');
    expect(await stands()).toMatchObject({ BRAVO: '2', CHARLIE: '4' });
    expect(await exported('plan.csv')).toContain('2026-01-15T12:30,2026-01-15T13:45');
    expect(await exported('changes.csv')).toMatch(/CHARLIE.*clash with BRAVO.*arrives 15 min late/);
  });

  test('a replan has a method of its own', async () => {
    const methods = [];
    const { run } = await bench({
      follow: async (scenario, { options }) => {
        methods.push(options.allocation.method);
        return { outcome: await services().plan(scenario, options) };
      },
    });
    await run('plan');
    await run('replan');
    expect(methods).toEqual(['auto', 'search']);
  });

  test('planning afresh keeps pins, and what is too late to move', async () => {
    const { act, run, stands } = await bench();
    await act('recorded');
    await act('edit', { type: 'pin', stay: 'BRAVO' });
    await run('plan');
    expect(await stands()).toMatchObject({ BRAVO: '4', LONG: '3' });
    await act('edit', { type: 'unpin', stay: 'BRAVO' });
    await act('edit', { type: 'now', at: tokyo('11:45') });
    await run('plan');
    expect((await stands()).BRAVO).toBe('4');
    await act('edit', { type: 'now', at: null });
    await run('plan');
    expect((await stands()).BRAVO).toBe('1');
  });

  test.each([
    [{ ...MOVE, stay: 'NOBODY' }, /no stay NOBODY/],
    [{ ...MOVE, stand: '99' }, /no stand 99/],
    [{ type: 'retime', stay: 'BRAVO', onBlock: 5, offBlock: 5 }, /leave before/],
    [{ type: 'plan', id: '../x', source: 'file' }, /not valid/],
  ])('%j is refused', async (edit, message) => {
    const { act, status } = await bench();
    expect(await act('edit', edit)).toMatch(message);
    expect((await status()).project.steps).toEqual([]);
  });

  test('an exported plan opens again', async () => {
    const { act, exported, stands } = await bench();
    await act('recorded');
    await act('edit', { ...MOVE, stand: '1' });
    const plan = await exported('plan.csv');
    await act('recorded');
    expect(await act('import', formOf({ 'other.csv': 'id,stand\nX,1\n' }))).toMatch(
      /No stay of the schedule/,
    );
    expect(await act('import', formOf({ 'plan.csv': plan }))).toBeUndefined();
    expect((await stands()).BRAVO).toBe('1');
  });

  test('with the exported schedule and closures, `check` finds what the workbench does', async () => {
    const folder = folderWith({ ...SMALL_AIRPORT, 'closures.csv': CLOSED_TAXIWAY });
    const { act, exported } = await bench({ folder });
    await act('recorded');
    await act('edit', retime('BRAVO', '10:00', '11:00'));
    const period = { from: tokyo('10:30'), until: tokyo('15:00') };
    await act('edit', { type: 'close', stand: '4', ...period, reason: 'Spill, large' });
    const out = folderWith({
      'plan.csv': await exported('plan.csv'),
      'schedule.csv': await exported('schedule.csv'),
      'closures.csv': await exported('closures.csv'),
    });
    expect(await exported('closures.csv')).toContain(',,E|4,,2026-01-15T06:00,Works\n');
    const { stdout } = await cli([
      ...['check', join(folder, 'scenario.json'), join(out, 'plan.csv'), '--json'],
      ...['--schedule', join(out, 'schedule.csv'), '--closures', join(out, 'closures.csv')],
    ]);
    expect(JSON.parse(stdout).violations.map(({ message }) => message)).toEqual([
      'BRAVO is on stand 4, which is closed (Spill, large)',
    ]);
    expect(await exported('schedule.csv')).toMatch(/^BRAVO,.*T10:00\+09:00,.*T11:00\+09:00,/m);
  });

  test('a stay that is delayed past the closure of a taxiway can use the stand behind it', async () => {
    const { act, run, stands } = await bench({
      folder: folderWith({
        ...SMALL_AIRPORT,
        'closures.csv': CLOSED_TAXIWAY.replace('06:00', '12:00'),
        'history.csv': 'airline,stand,count\nBB,4,10\nCC,2,10\n',
      }),
    });
    await run('plan');
    expect((await stands()).BRAVO).not.toBe('4');
    await act('edit', retime('BRAVO', '13:00', '14:00'));
    await run('plan');
    expect((await stands()).BRAVO).toBe('4');
  });

  test('a stay that becomes too short to tow stays where its arrival was put', async () => {
    const { act, run, stands } = await bench();
    await run('plan');
    await act('edit', { type: 'move', stay: 'LONG', parts: ['arrival'], stand: 'R' });
    await act('edit', retime('LONG', '06:00', '08:00'));
    await run('plan');
    expect((await stands()).LONG).toBe('R');
  });

  test('nothing is edited while planning goes on, and a failed service loses nothing', async () => {
    let fail;
    const { act, until, status, stands } = await bench({
      follow: () => new Promise((_, reject) => (fail = reject)),
    });
    await act('recorded');
    await act('start', { how: 'plan' });
    expect(await act('edit', MOVE)).toMatch(/under way/);
    fail(new ServiceError('The manager is gone.'));
    await until(({ planning }) => !planning);
    expect((await status()).project).toMatchObject({ failure: 'The manager is gone.', done: 1 });
    expect((await stands()).BRAVO).toBe('4');
  });

  test('a service that fails after there is a plan leaves that plan, and says so', async () => {
    const { run, status } = await bench({
      follow: async (scenario, { options }) => ({
        outcome: await services().plan(scenario, options),
        failure: new ServiceError('The manager is gone.'),
      }),
    });
    await run('plan');
    expect((await status()).project).toMatchObject({
      failure: 'The manager is gone. The best plan so far was kept.',
      done: 1,
    });
  });
});

describe('flights, stands and rules', () => {
  const EXTRA = {
    arrivalFlight: 'BB1',
    departureFlight: 'BB2',
    SIBT: tokyo('12:10'),
    SOBT: tokyo('13:10'),
    aircraft: { type: '320', size: 4 },
  };

  test('a flight is added, given a stand and routed; made larger; cancelled; and reinstated', async () => {
    const { act, run, stands, exported } = await bench();
    const tell = (facts) => act('edit', { type: 'flight', stay: 'EXTRA', facts });
    await run('plan');
    expect(await tell({ EIBT: tokyo('12:00') })).toMatch(/no stay EXTRA/);
    await tell(EXTRA);
    await run('replan');
    expect((await stands()).EXTRA).toBe('4');
    expect(await exported('routes.csv')).toMatch(/^EXTRA,arrival/m);
    await tell({ aircraft: { type: '744', size: 11 } });
    await run('replan');
    expect((await stands()).EXTRA).toBe('3');
    await tell({ arrivalCancelled: true, departureCancelled: true });
    expect(await stands()).not.toHaveProperty('EXTRA');
    await tell({ arrivalCancelled: false, departureCancelled: false });
    expect((await stands()).EXTRA).toBe('3');
  });

  test("a stand's size, a rule and a weight each steer the next plan", async () => {
    const { act, run, stands, exported } = await bench();
    await act('edit', { type: 'stand', stand: '5', set: { maxSize: 12 } });
    await act('edit', {
      type: 'rule',
      rule: {
        name: 'No BB',
        when: { airlines: ['BB'] },
        effect: 'forbid',
        stands: ['1'],
        weight: 0,
      },
    });
    await act('edit', {
      type: 'settings',
      rules: { towAfterMinutes: null },
      weights: { remote: 0 },
    });
    await run('plan');
    expect((await stands()).GIANT).toBe('5');
    expect((await stands()).BRAVO).not.toBe('1');
    expect(await exported('tows.csv')).toMatch(/has no tows.csv/);
    expect(await exported('stands.csv')).toMatch(/^5,T,contact,12,/m);
    expect(await act('edit', { type: 'stand', stand: '6', set: {} })).toMatch(
      /no stand 6 in the layout/,
    );
    expect(
      await act('edit', { type: 'settings', rules: { minGapMinutes: -1 }, weights: {} }),
    ).toMatch(/not valid/);
  });

  test('each remedy for a stay with no stand costs what it says, and breaks no rule', async () => {
    const { act, read } = await bench();
    await act(
      'import',
      formOf({ 'plan.csv': 'id,stand\nNIGHT,1\nALPHA,2\nBRAVO,1\nCHARLIE,2\nWIDE,3\nLONG,R\n' }),
    );
    await act('edit', {
      type: 'close',
      stand: '4',
      from: tokyo('11:00'),
      until: tokyo('14:00'),
      reason: 'Spill',
    });
    await act('edit', { type: 'flight', stay: 'EXTRA', facts: EXTRA });
    const { history } = (await read('')).scenario;
    const score = async () => {
      const { scenario, itineraries } = (await read('day')).snapshot;
      return scoreStands(PlanView.of({ ...scenario, history }, itineraries));
    };
    const [before, remedies] = [await score(), await read('remedies?stay=EXTRA')];
    expect(new Set(remedies.map(({ kind }) => kind))).toEqual(
      new Set(['free', 'move', 'wait', 'reopen']),
    );
    for (const { text, steps, change } of remedies) {
      expect(await act('edit', { type: 'several', title: text, edits: steps })).toBeUndefined();
      const after = await score();
      expect([after.violations.length, after.terms.unassigned], text).toEqual([
        before.violations.length,
        before.terms.unassigned - 1,
      ]);
      expect(after.cost - before.cost, text).toBeCloseTo(change);
      await act('travel', { by: -1 });
    }
  });

  test('what is over cannot be edited, and a tow is at the time that was chosen', async () => {
    const { act, exported } = await bench();
    await act('recorded');
    await act('edit', { type: 'now', at: tokyo('13:10') });
    const tow = { type: 'move', stay: 'LONG', parts: ['parking', 'departure'], stand: '3' };
    expect(await act('edit', { ...MOVE, stand: '1' })).toMatch(/BRAVO has left/);
    expect(await act('edit', tow)).toMatch(/would begin in the past/);
    expect(await act('edit', { ...tow, towTimes: [tokyo('21:00')] })).toMatch(/not be in order/);
    expect(await act('edit', { ...tow, towTimes: [tokyo('17:30')] })).toBeUndefined();
    expect(await exported('tows.csv')).toMatch(/R,3,2026-01-15T17:30/);
  });
});

describe('what is kept', () => {
  test('an edit after an undo leaves the later steps and their plan as a what-if', async () => {
    const first = await bench();
    await first.act('recorded');
    await first.run('plan');
    await first.act('travel', { by: -1 });
    await first.act('edit', MOVE);
    await first.close();
    const { act, status, stands, read } = await bench({ folder: first.folder, state: first.state });
    const [planned, moved] = (await status()).project.whatIfs;
    expect([planned.last.source, moved.last.type]).toEqual(['planned', 'move']);
    expect((await read(`day?at=${planned.at}`)).snapshot.itineraries.get('BRAVO').stand).toBe('1');
    expect((await stands()).BRAVO).toBe('2');
    await act('goto', { to: planned.at });
    expect((await stands()).BRAVO).toBe('1');
  });

  test('a restart carries on with the day that was open, unless it was closed', async () => {
    const first = await bench();
    await first.close();
    const second = await bench({ state: first.state, scenario: undefined });
    expect(await second.status()).toMatchObject({
      project: {},
      recent: [{ about: 'Thu 15 Jan 2026 · 8 stays' }],
    });
    await second.act('close');
    await second.close();
    expect(
      (await (await bench({ state: first.state, scenario: undefined })).status()).project,
    ).toBeUndefined();
  });

  test('steps and undo outlast a restart, and the files are untouched', async () => {
    const first = await bench();
    await first.act('recorded');
    await first.act('edit', MOVE);
    await first.act('travel', { by: -1 });
    await first.close();
    const second = await bench({ folder: first.folder, state: first.state });
    expect((await second.stands()).BRAVO).toBe('4');
    await second.act('travel', { by: 1 });
    expect((await second.stands()).BRAVO).toBe('2');
    expect(readdirSync(first.folder).sort()).toEqual(Object.keys(SMALL_AIRPORT).sort());
    expect(readFileSync(join(first.folder, 'schedule.csv'), 'utf8')).toBe(
      SMALL_AIRPORT['schedule.csv'],
    );
  });

  test('two workbenches on one scenario add to each other', async () => {
    const first = await bench();
    const second = await bench({ folder: first.folder, state: first.state });
    await first.act('recorded');
    await second.act('edit', MOVE);
    expect((await second.status()).project.steps.map(({ type }) => type)).toEqual(['plan', 'move']);
  });

  test('changed files are announced, read when asked, and replanned with the edits that still apply', async () => {
    const { folder, act, run, until, stands, exported } = await bench();
    await run('plan');
    await act('edit', { ...MOVE, stand: '4' });
    await act('edit', { type: 'pin', stay: 'CHARLIE' });
    writeFileSync(
      join(folder, 'schedule.csv'),
      SMALL_AIRPORT['schedule.csv'].replace('CHARLIE', 'NEWCOMER'),
    );
    await until(({ changedFiles }) => changedFiles.includes('schedule.csv'));
    expect(await stands()).toHaveProperty('CHARLIE');
    await act('open');
    expect(await stands()).toMatchObject({ BRAVO: '4', NEWCOMER: '' });
    await run('replan');
    expect(await stands()).toMatchObject({ BRAVO: '4', NEWCOMER: '2' });
    expect(await exported('changes.csv')).toMatch(/CHARLIE,cancelled/);
  });

  test('damaged edits are put aside, and those of a newer release are left alone', async () => {
    const first = await bench();
    const again = () => bench({ folder: first.folder, state: first.state });
    await first.act('recorded');
    const file = await stepsFile(first);
    writeFileSync(file, '{ "formatVersion": 3 }');
    await expect(again()).rejects.toThrow(/newer Standplan/);
    expect(await first.act('edit', MOVE)).toMatch(/newer Standplan/);
    expect(existsSync(file)).toBe(true);
    rmSync(join(file, '../journal.jsonl'));
    writeFileSync(file, '{ "formatVersion": 1, "steps": [');
    const { failure, steps } = (await (await again()).status()).project;
    expect(steps).toEqual([]);
    expect(readFileSync(join(/now in (.*), and/.exec(failure)[1], 'steps.json'), 'utf8')).toMatch(
      /\[$/,
    );
  });
});
