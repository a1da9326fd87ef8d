import { folderWith, FOUR_STANDS_FILES, lines } from '@standplan/testing';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { cli, inProject, readResult, serve, startCli } from './support/cli';

const EXAMPLE = inProject('examples/manchester/scenario.json');
const PLAN = ['plan', 'scenario.json', '--out', 'out'];

function project(files = {}) {
  const cwd = folderWith({ ...FOUR_STANDS_FILES, ...files });
  const out = join(cwd, 'out');
  return {
    out,
    run: (...args) => cli(args, { cwd }),
    read: (name) => readFileSync(join(out, name), 'utf8'),
  };
}

it('prints its version and help', async () => {
  const { version } = JSON.parse(readFileSync(inProject('package.json'), 'utf8'));
  expect(await cli(['--version'])).toMatchObject({ code: 0, stdout: `${version}\n` });
  expect(await cli(['--help'])).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/plan[^]*demo[^]*check[^]*serve/),
  });
});

it.each([
  [[]],
  [['fly']],
  [['plan', 'x']],
  [[...PLAN, '--taxi', 'sideways']],
  [[...PLAN, '--time-limit', 'soon']],
  [[...PLAN, '--manager', 'nowhere']],
  [[...PLAN, '--router', 'psychic']],
])('exits 2 on the usage %j', async (args) => {
  const { code, stderr } = await project().run(...args);
  expect(code).toBe(2);
  expect(stderr).toMatch(/error|Usage/);
  expect(stderr).not.toMatch(/^\s+at .*:\d+/m);
});

describe('plan', () => {
  it('writes the plan, routes and result, and compares with the recorded plan', async () => {
    const { run, read, out } = project();
    const { code, stdout, stderr } = await run(...PLAN);
    expect(code).toBe(0);
    expect(stdout).toMatch(/This plan +Recorded[^]*Taxi conflicts +0 +1\n/);
    expect(stderr).toMatch(/round 1: cost 0.20, 0 taxi conflicts/);
    expect(stderr).not.toContain('\u001b');
    expect(read('plan.csv')).toMatch(/^id,stand,.*\nOUTBOUND,1,.*\nINBOUND,[34],/);
    expect(read('routes.csv')).toContain(
      'OUTBOUND,departure,1|W|A|B|OUT,0.0|180.0|360.0|540.0|720.0,0,,\n',
    );
    expect(readResult(out)).toMatchObject({
      status: 'feasible',
      cost: 0.2,
      standCost: 0.2,
      terms: { size: 0.2, taxiConflicts: 0 },
      stopReason: 'converged',
      iterations: [{ conflicts: 0, knownConflicts: 0, newCombinations: 0 }],
    });
    expect(await run('check', 'scenario.json', 'out/plan.csv')).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('routes.csv'),
    });
  });

  it('says optimal with a proof, and leaves no routes of an earlier run', async () => {
    const { run, out } = project();
    await run(...PLAN);
    await run(...PLAN, '--method', 'exact', '--taxi', 'off');
    expect(readResult(out)).toMatchObject({ status: 'optimal', cost: 0, lowerBound: 0 });
    expect(readdirSync(out)).toEqual(['plan.csv', 'plan.xlsx', 'report.html', 'result.json']);
  });

  it('takes a horizon from its flags alone', async () => {
    const { run, out } = project();
    expect(
      (await run(...PLAN, '--horizon', 'static-time', '--window', '2h', '--shift', '30')).code,
    ).toBe(0);
    const spans = {
      window: { amount: 120, unit: 'minutes' },
      shift: { amount: 30, unit: 'minutes' },
    };
    expect(readResult(out).options.allocation).toMatchObject({ method: 'horizon', ...spans });
  });

  it('reports each delay, who caused it, and a wait that runs into the next stay', async () => {
    const pinned = lines(
      'id,size,on_block,off_block,pinned_stand,arrival_from',
      'OUTBOUND,4,2026-01-15T07:00,2026-01-15T09:00,1,',
      'INBOUND,4,2026-01-15T09:09,2026-01-15T11:00,2,',
      'NEXT,4,2026-01-15T09:02,2026-01-15T11:00,1,none',
    );
    const settings = { ...FOUR_STANDS_FILES['scenario.json'], rules: { minGapMinutes: 0 } };
    const { run, read } = project({ 'schedule.csv': pinned, 'scenario.json': settings });
    const { stdout } = await run(...PLAN, '--router', 'time-window');
    expect(stdout).toContain(
      'OUTBOUND waits 3.4 min on its stand, and is still there when NEXT is due.',
    );
    expect(read('routes.csv')).toContain(
      ',201.8,INBOUND arrival,still on its stand when NEXT is due',
    );
  });

  it('reports all bad input at once, and leaves earlier results whole', async () => {
    const { run, read } = project({
      'bad.csv': lines(
        'id,size,on_block,off_block,pinned_stand',
        'a,4,2026-01-15T09:00,2026-01-15T08:00,9',
      ),
    });
    await run(...PLAN);
    const before = ['plan.csv', 'routes.csv', 'result.json'].map(read);
    const { code, stderr } = await run(...PLAN, '--schedule', 'bad.csv', '--layout', 'gone.txt');
    expect(code).toBe(2);
    expect(stderr.trim().split('\n')).toEqual([
      expect.stringMatching(/^error: gone.txt: there is no such file/),
      expect.stringMatching(/^error: bad.csv, row 2: the off_block of a is before/),
      expect.stringMatching(/^error: bad.csv, row 2: a is pinned to "9"/),
    ]);
    expect(['plan.csv', 'routes.csv', 'result.json'].map(read)).toEqual(before);
  });

  it('works through services in other processes, and exits 3 when one is gone', async () => {
    const [gate, routing] = await Promise.all([serve('gate'), serve('routing')]);
    const addresses = ['--gate-service', gate.address, '--routing-service', routing.address];
    const manager = await serve('manager', ...addresses);
    for (const flags of [addresses, ['--manager', manager.address]]) {
      const { run, out } = project();
      expect((await run(...PLAN, ...flags)).code).toBe(0);
      expect(readResult(out).cost).toBe(0.2);
    }
    gate.child.kill('SIGTERM');
    expect((await gate.ended).code).toBe(0);
    const { run, out } = project();
    expect(await run(...PLAN, ...addresses, '--retry-seconds', '0')).toMatchObject({
      code: 3,
      stderr: expect.stringContaining(`gate service at ${gate.address}`),
    });
    expect(existsSync(out)).toBe(false);
  });

  it.each([/synthetic/, /plan so far/])(
    'writes a valid plan after Ctrl-C at %s',
    async (moment) => {
      const out = folderWith();
      const running = startCli(['demo', '--out', out, '--time-limit', '600']);
      await running.printed(moment);
      running.child.kill('SIGINT');
      expect(await running.ended).toMatchObject({
        code: 0,
        stdout: expect.stringContaining('Stopped early'),
      });
      const check = await cli(['check', EXAMPLE, out, '--json']);
      expect(JSON.parse(check.stdout)).toMatchObject({
        valid: true,
        routed: true,
        cost: readResult(out).cost,
      });
      expect(readResult(out).stopReason).toBe('interrupted');
    },
  );

  it('gives the same files for the same seed', async () => {
    const folders = [folderWith(), folderWith()];
    await Promise.all(
      folders.map((out) => cli(['demo', '--out', out, '--terminal', 'T1', '--seed', '5'])),
    );
    const [first, second] = folders.map((out) =>
      ['plan.csv', 'routes.csv'].map((name) => readFileSync(join(out, name), 'utf8')),
    );
    expect(first).toEqual(second);
    const { terms, withoutFeedback } = readResult(folders[0]);
    expect(terms.taxiConflicts).toBeLessThan(withoutFeedback.terms.taxiConflicts);
  });
});

it('exports the model', async () => {
  const { run, read } = project();
  expect((await run('export', 'scenario.json', '--out', 'out/model.lp')).code).toBe(0);
  expect(read('model.lp')).toContain('x_INBOUND_2');
  expect((await run('export', 'scenario.json', '--out', 'model.txt')).code).toBe(2);
});

describe('check', () => {
  it('scores the recorded plan on shortest paths', async () => {
    const { code, stdout } = await project().run('check', 'scenario.json', 'recorded', '--json');
    expect(code).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({
      valid: true,
      cost: 0.5,
      standCost: 0,
      terms: { taxiConflicts: 1 },
    });
  });

  it('lists what a plan breaks, and exits 1', async () => {
    const { run } = project({ 'mine.csv': lines('id,stand', 'OUTBOUND,2', 'INBOUND,2') });
    const { code, stdout } = await run('check', 'scenario.json', 'mine.csv');
    expect(code).toBe(1);
    expect(stdout).toContain('pin: OUTBOUND is pinned to stand 1 but is on 2');
    expect(stdout).toContain('minGap: OUTBOUND and INBOUND are 6 min apart (15 needed) on stand 2');
  });
});
