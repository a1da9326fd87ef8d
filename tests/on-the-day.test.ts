import { folderWith, FOUR_STANDS_FILES, lines } from '@standplan/testing';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { cli, readResult } from './support/cli';
import { describeWithRealData, independentScore, realScenario } from './support/real-data';

const HEADER = 'id,airline,terminal,aircraft_type,on_block,off_block,pinned_stand';
const row = (id, on, off, pin = '') => `${id},X,T,320,2026-01-15T${on},2026-01-15T${off},${pin}`;

function airport(files, settings = {}) {
  const cwd = folderWith({
    ...FOUR_STANDS_FILES,
    'scenario.json': { ...FOUR_STANDS_FILES['scenario.json'], ...settings },
    ...files,
  });
  return {
    cwd,
    run: (...args) => cli(args, { cwd }),
    read: (file) => readFileSync(join(cwd, file), 'utf8'),
  };
}

it('plans a tow, lists it for the crews, and reads it back in every command', async () => {
  const { cwd, run, read } = airport(
    {
      'stands.csv': lines('stand,terminal,kind,max_size', '1,T,contact,4', '3,,remote,4'),
      'schedule.csv': lines(HEADER, row('LONG', '06:00', '18:00'), row('=SHORT', '11:00', '12:00')),
      'rules.csv': lines('name,then,stands,weight', 'Quiet pier,avoid,1,0.25'),
      'other.csv': lines('id,stand', 'LONG,3', '=SHORT,1'),
    },
    { rules: { towAfterMinutes: 240 }, plannerRules: 'rules.csv' },
  );
  const planned = await run('plan', 'scenario.json', '--out', 'out');
  expect(planned.stdout).toContain('The rule "Quiet pier" is paid for by 2 stays.');
  expect(read('out/plan.csv')).toContain(
    'LONG,1,T,X,320,4,2026-01-15T06:00,2026-01-15T18:00,towed,3,1',
  );
  expect(read('out/tows.csv').split('\n').slice(1, 3)).toEqual([
    'LONG,LONG#tow1,X,320,1,3,2026-01-15T06:45,2026-01-15T07:00,2500,',
    'LONG,LONG#tow2,X,320,3,1,2026-01-15T16:45,2026-01-15T17:00,2500,',
  ]);
  const [checked, explained, compared, simulated] = await Promise.all([
    run('check', 'scenario.json', 'out'),
    run('explain', 'scenario.json', 'out', 'LONG#parking'),
    run('compare', 'scenario.json', 'out', 'other.csv'),
    run('simulate', 'scenario.json', 'out', '--json', '--arrival-spread', '0'),
  ]);
  expect(checked.stdout).toMatch(
    /Quiet pier +0.5 +0.5000[^]*cost +16.5000[^]*counted on out.routes.csv.\nThe plan is valid/,
  );
  expect(explained.stdout).toMatch(/^LONG \(parking\)[^]*1 +\+0.00 +is taken by =SHORT/);
  expect(compared.stdout).toMatch(/tows +8 +2 +0 +-16.00[^]*LONG +1 > 3 > 1 +3 /);
  expect(JSON.parse(simulated.stdout)).toMatchObject({
    runs: 200,
    clashes: { mean: 0 },
    leftOut: 0,
  });

  // A later run without tows takes its list away, but no file that a run did not write.
  writeFileSync(join(cwd, 'scenario.json'), JSON.stringify(FOUR_STANDS_FILES['scenario.json']));
  writeFileSync(join(cwd, 'out/changes.csv'), 'mine');
  await run('plan', 'scenario.json', '--out', 'out', '--taxi', 'off');
  expect(['tows.csv', 'changes.csv'].map((name) => existsSync(join(cwd, 'out', name)))).toEqual([
    false,
    true,
  ]);
});

it('replans around a delay and a closure, and reports the clash that cannot be mended', async () => {
  const { cwd, run, read } = airport({
    'published.csv': lines(
      'id,stand,off_block',
      'A,1,2026-01-15T09:00',
      'B,1,2026-01-15T10:30',
      'C,2,2026-01-15T13:00',
    ),
    'schedule.csv': lines(
      HEADER,
      row('A', '08:00', '10:00', '1'),
      row('B', '09:30', '10:30', '1'),
      row('C', '12:00', '13:00'),
    ),
    'closures.csv': lines('stand,from,until,reason', '2|3|4,2026-01-15T11:00,,spill'),
  });
  const { code, stdout } = await run(
    'replan',
    'scenario.json',
    '--closures',
    'closures.csv',
    '--from',
    'published.csv',
    '--now',
    '2026-01-15T09:10',
    '--out',
    'out',
  );
  expect([code, stdout]).toEqual([0, expect.stringContaining('to be settled by hand')]);
  expect(read('out/changes.csv')).toBe(
    lines(
      'id,change,from,to,reason',
      'A|B,alert,,,A and B overlap on stand 1',
      'C,moved,2,1,stand 2 is closed (spill)',
    ),
  );
  expect(readResult(join(cwd, 'out'))).toMatchObject({
    terms: { changes: 1 },
    routed: true,
    replan: { now: '2026-01-15T09:10', frozen: 2 },
  });
});

it('replans when a closed taxiway has cut off a pinned aircraft', async () => {
  const { run } = airport({
    'plan.csv': lines('id,stand', 'OUTBOUND,1', 'INBOUND,2'),
    'closures.csv': lines('nodes,from,until', 'A|W,2026-01-15T08:30,'),
  });
  const { stdout } = await run(
    'replan',
    'scenario.json',
    '--closures',
    'closures.csv',
    '--from',
    'plan.csv',
    '--now',
    '2026-01-15T08:00',
    '--out',
    'out',
  );
  expect(stdout).toMatch(
    /INBOUND +2 +[34] +stand 2 does not offer a way[^]*OUTBOUND is pinned to stand 1, which does not offer a way/,
  );
});

it.each([
  [['--from', 'plan.csv', '--now', 'noon', '--out', 'out'], '--now "noon"'],
  [
    ['--from', 'plan.csv', '--now', '2026-01-15T08:00', '--out', '.'],
    'a result would overwrite this input',
  ],
  [
    ['--from', 'other.csv', '--now', '2026-01-15T08:00', '--out', 'out'],
    'No stay of the schedule is in other.csv',
  ],
])('replan refuses %j', async (flags, message) => {
  const { run } = airport({
    'plan.csv': lines('id,stand', 'OUTBOUND,1', 'INBOUND,2'),
    'other.csv': lines('id,stand', 'Z,1'),
  });
  expect(await run('replan', 'scenario.json', ...flags)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(message),
  });
});

describeWithRealData('replanning a Manchester day', () => {
  it('mends ten late arrivals with few changes, moves nothing on stand, and otherwise changes nothing', async () => {
    const scenario = realScenario('manchester-08-30');
    const cwd = folderWith();
    const now = '2011-08-30T05:00';
    await cli(['plan', scenario, '--out', 'published', '--method', 'search', '--taxi', 'off'], {
      cwd,
    });
    const table = (file) =>
      readFileSync(file, 'utf8')
        .trim()
        .split('\n')
        .map((line) => line.split(','));
    const [, ...published] = table(join(cwd, 'published/plan.csv'));
    // The ten with the least room behind them, so that the delays do harm.
    const room = ([, stand, , , , , , off]) =>
      Math.min(
        ...published
          .filter((other) => other[1] === stand && other[6] >= off)
          .map((other) => Date.parse(other[6]) - Date.parse(off)),
      );
    const late = published
      .filter((each) => each[6] > '2011-08-30T05:30' && room(each) < Infinity)
      .sort((a, b) => room(a) - room(b))
      .slice(0, 10)
      .map(([id]) => id);
    const later = (cell) =>
      /^\d{4}-/.test(cell)
        ? new Date(Date.parse(`${cell}Z`) + 45 * 60_000).toISOString().slice(0, 16)
        : cell;
    const schedule = table(join(scenario, '../schedule.csv')).map((cells) =>
      (late.includes(cells[0]) ? cells.map(later) : cells).join(),
    );
    writeFileSync(join(cwd, 'late.csv'), lines(...schedule));

    const replan = (out, ...flags) =>
      cli(['replan', scenario, '--from', 'published', '--now', now, '--out', out, ...flags], {
        cwd,
      });
    await Promise.all([replan('same'), replan('late', '--schedule', 'late.csv')]);
    expect(table(join(cwd, 'same/plan.csv')).slice(1)).toEqual(published);
    await replan('noon', '--schedule', 'late.csv', '--from', 'late', '--now', '2011-08-30T12:00');
    const [before, after] = ['late', 'noon'].map((out) => readResult(join(cwd, out)).terms);
    expect(after.taxiConflicts).toBeLessThanOrEqual(before.taxiConflicts);
    const { changes, alerts } = readResult(join(cwd, 'late')).replan;
    expect(alerts).toEqual([]);
    expect(changes.length).toBeGreaterThan(0);
    expect(changes.length).toBeLessThanOrEqual(20);
    for (const { id } of changes)
      expect(published.find((each) => each[0] === id)[6] > now).toBe(true);

    const { stands, layout } = JSON.parse(readFileSync(scenario, 'utf8'));
    const updated = {
      timeZone: 'Europe/London',
      schedule: 'late.csv',
      stands: join(scenario, '..', stands),
      layout: join(scenario, '..', layout),
    };
    writeFileSync(join(cwd, 'updated.json'), JSON.stringify(updated));
    expect(await independentScore(join(cwd, 'updated.json'), join(cwd, 'late'))).toMatchObject({
      valid: true,
    });
  });
});
