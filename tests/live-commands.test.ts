import { Random } from '@standplan/domain';
import { folderWith, lines } from '@standplan/testing';
import { readdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { cli, startCli, startNode } from './support/cli';
import { at, HELD_UP, jsonLines, liveDay, parsedLines } from './support/live-day';
import { describeWithRealData, inShared, realScenario } from './support/real-data';
import { startServices } from './support/services';

let shared;
beforeAll(async () => {
  const services = await startServices();
  shared = ['--manager', services.manager.address];
  return () => services.close();
});

describe('standplan live', () => {
  function liveOn(files = liveDay()) {
    const [folder, state] = [folderWith(files), folderWith()];
    const start = (flags = [], options) =>
      startCli(
        [
          'live',
          join(folder, 'scenario.json'),
          '--from',
          'recorded',
          '--state-dir',
          state,
          ...shared,
          ...flags,
        ],
        options,
      );
    const piped = (text) => {
      const { child, ended } = start();
      child.stdin.end(text);
      return ended;
    };
    return { start, piped, state, folder };
  }

  test('acknowledges each line, prints each change, and prints them again after a restart', async () => {
    const { piped } = liveOn();
    const { code, stdout, stderr } = await piped(jsonLines([...HELD_UP, 'nonsense']));
    const change = { type: 'change', seq: 1, id: 'NEXT', to: ['3'] };
    expect(code).toBe(0);
    expect(parsedLines(stdout)).toMatchObject([
      { update: 1, status: 'taken' },
      { update: 2, status: 'taken', id: 'EARLY' },
      { update: 3, status: 'set aside' },
      change,
    ]);
    expect(stderr).toContain('warning: update 3 is set aside: it is not JSON.');
    expect(parsedLines((await piped('')).stdout)).toMatchObject([change]);
  });

  test('does not take a changed --from for the plan of a day that it is running', async () => {
    const { piped, folder } = liveOn();
    await piped('');
    writeFileSync(join(folder, 'schedule.csv'), liveDay()['schedule.csv'].replace(/2\n$/, '3\n'));
    expect(await piped('')).toMatchObject({
      stdout: '',
      stderr: expect.stringContaining('--from is not used'),
    });
  });

  test('leaves a stay its stand, and warns, while there is none to move it to', async () => {
    const { piped } = liveOn({ ...liveDay(), 'stands.csv': lines('stand,max_size', '1,6', '2,6') });
    const { stdout, stderr } = await piped(jsonLines(HELD_UP));
    expect(stdout).not.toContain('"change"');
    expect(stderr).toMatch(/overlap on stand 1, and no change can mend that now/);
  });

  test('warns of a clash that it is too late to mend', async () => {
    const late = [
      HELD_UP[0],
      { id: 'EARLY', time: at('08:55'), TOBT: at('09:24') },
      { id: 'EARLY', time: at('09:22'), TOBT: at('10:00') },
    ];
    expect((await liveOn().piped(jsonLines(late))).stderr).toMatch(
      /warning: XA1\/XA2 and XA3\/XA4 overlap on stand 1/,
    );
  });

  test('takes updates over HTTP with its token, and will not listen beyond loopback in the clear', async () => {
    const { start } = liveOn();
    const running = start(['--listen', '127.0.0.1:0'], {
      env: { ...process.env, STANDPLAN_TOKEN: 'secret' },
    });
    const [url] = await running.printed(/http:\S+\/feed/);
    const post = (token) =>
      fetch(`${url}/updates`, {
        method: 'POST',
        body: jsonLines(HELD_UP),
        headers: { authorization: `Bearer ${token}` },
      });
    expect([(await post('guess')).status, (await post('secret')).status]).toEqual([401, 200]);
    await running.printed(/"id":"NEXT"/);
    running.child.kill('SIGTERM');
    expect((await running.ended).code).toBe(0);
    expect(await start(['--listen', '0.0.0.0:0']).ended).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('open to other machines'),
    });
  });

  test('loses nothing that it has acknowledged when it is killed', async () => {
    const { start, piped, state } = liveOn();
    const random = new Random(1);
    const updates = Array.from({ length: 600 }, (_, index) => ({
      id: random.pick(['EARLY', 'NEXT', 'OTHER']),
      time: new Date(Date.parse(at('06:00')) + 1000 * index).toISOString(),
      TOBT: new Date(Date.parse(at('09:40')) + 60_000 * random.below(200)).toISOString(),
    }));
    let acknowledged = 0;
    for (let kills = 0; kills < 4; kills++) {
      const { child, printed, ended } = start();
      child.stdin.on('error', () => {}).write(jsonLines(updates.slice(acknowledged)));
      await printed(/"ack"/);
      setTimeout(() => child.kill('SIGKILL'), random.below(15));
      acknowledged += parsedLines((await ended).stdout).filter(({ type }) => type === 'ack').length;
      const journal = readFileSync(
        join(
          state,
          readdirSync(state).find((name) => name !== 'token'),
          'edits',
          'journal.jsonl',
        ),
        'utf8',
      );
      expect(
        updates
          .slice(0, acknowledged)
          .filter(({ time }) => !journal.includes(`"stamp":${Date.parse(time)}`)),
      ).toEqual([]);
      if (acknowledged === updates.length) break;
    }
    const { code, stdout } = await piped(jsonLines(updates));
    const acks = parsedLines(stdout).filter(({ type }) => type === 'ack');
    expect([code, acks.length]).toEqual([0, updates.length]);
    expect(acks.slice(0, acknowledged).filter(({ status }) => status !== 'no news')).toEqual([]);
  });
});

async function backtest(scenario, from) {
  const out = folderWith();
  const { code, stderr } = await cli([
    'backtest',
    scenario,
    '--from',
    from,
    '--out',
    out,
    ...shared,
  ]);
  expect(code, stderr).toBe(0);
  const read = (name) => readFileSync(join(out, name), 'utf8');
  return {
    out,
    figures: JSON.parse(read('backtest.json')),
    changes: read('changes.csv').trim().split('\n').slice(1),
    plan: read('plan.csv'),
  };
}

describe('standplan backtest', () => {
  /** A synthetic day on seven stands, of which five are planned, with delays of up to an hour. `evening` adds to those after 15:00. */
  function pastDay(evening = 0) {
    const random = new Random(3);
    const time = (minute) =>
      new Date(Date.parse(at('00:00')) + 60_000 * minute).toISOString().slice(0, 16);
    const rows = Array.from({ length: 45 }, (_, index) => {
      const on = 360 + 100 * Math.floor(index / 5) + 17 * (index % 5);
      const comes = on + random.below(50) - 15;
      const leaves = Math.max(comes + 40, on + 70 + random.below(45));
      const real = [comes, leaves].map((minute) => (minute > 900 ? minute + evening : minute));
      return [`S${index}`, 4, ...[on, on + 70, ...real].map(time), 1 + (index % 5)].join();
    });
    const folder = folderWith({
      ...liveDay(),
      'stands.csv': lines('stand,max_size', ...[1, 2, 3, 4, 5, 6, 7].map((stand) => `${stand},6`)),
      'schedule.csv': lines(
        'id,size,on_block,off_block,actual_on_block,actual_off_block,recorded_stand',
        ...rows,
      ),
    });
    return join(folder, 'scenario.json');
  }

  test('mends the clashes of a held plan in time, and its morning does not depend on the evening', async () => {
    const [real, altered] = [
      await backtest(pastDay(), 'recorded'),
      await backtest(pastDay(35), 'recorded'),
    ];
    expect(real.figures.held.standClashes).toBeGreaterThan(5);
    expect(real.figures.standClashes).toBeLessThan(real.figures.held.standClashes / 3);
    expect(real.figures.noticeMinutes.least).toBeGreaterThan(10);
    const morning = ({ changes }) => changes.filter((row) => row < '2026-01-15T14:30');
    expect(morning(real).length).toBeGreaterThan(2);
    expect(morning(altered)).toEqual(morning(real));
    expect(altered.changes).not.toEqual(real.changes);
  });

  test('needs actual times', async () => {
    const scenario = join(folderWith(liveDay()), 'scenario.json');
    expect(
      await cli(['backtest', scenario, '--from', 'recorded', '--out', folderWith()]),
    ).toMatchObject({ code: 2, stderr: expect.stringContaining('no actual times') });
  });
});

describeWithRealData('a backtest of a real day', () => {
  test('counts as the independent scorer does, and leaves next to no clash', async () => {
    const [scenario, published] = [realScenario('sfo-delays-08-14'), folderWith()];
    await cli(['plan', scenario, '--method', 'search', '--out', published, ...shared]);
    const { out, figures } = await backtest(scenario, published);
    const replay = async (folder) =>
      JSON.parse(
        (await startNode(realpathSync(inShared('tools/replay-day.mjs')), [scenario, folder]).ended)
          .stdout,
      );
    expect(figures).toMatchObject({ ...(await replay(out)), held: await replay(published) });
    expect(figures.standClashes).toBeLessThanOrEqual(1);
  });
});
