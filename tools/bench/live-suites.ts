import { minutes, PlanView, Random, sum, type Stay } from '@standplan/domain';
import { formatSchedule } from '@standplan/drafting';
import { loadScenario, type LoadedScenario } from '@standplan/scenarios';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { DATA, DAYS, manchester, scenarioFile } from './data';
import { startLive } from './live-process';
import { megabytes, printHeader, printRow, secs, type Targets } from './report';
import { planIn, runTool } from './run-plan';

const run = (...args: string[]) =>
  execFileSync(process.execPath, ['bin/standplan.js', ...args], { stdio: 'ignore' });

async function inFolder(use: (folder: string) => Promise<void>): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'standplan-'));
  await use(folder).finally(() => rmSync(folder, { recursive: true }));
}

type Replayed = Record<'standClashes' | 'apronConflicts', number>;

/** The schedule with every actual time from `evening` on up to an hour later. */
function withOtherEvening({ scenario, timeZone }: LoadedScenario, evening: number): string {
  const random = new Random(1);
  const stays = scenario.stays.map((stay) => {
    const late = random.below(60);
    const [arrival, departure] = [stay.arrival, stay.departure].map(
      (flight) =>
        flight && {
          ...flight,
          actual:
            flight.actual && flight.actual >= evening
              ? minutes(flight.actual + late)
              : flight.actual,
        },
    );
    return { value: { ...stay, arrival, departure }, runwayNodes: {} };
  });
  return formatSchedule(stays, timeZone);
}

export async function backtests(targets: Targets): Promise<void> {
  printHeader(
    'Real days, run live',
    'day',
    'clashes, held',
    'clashes',
    'push-back conflicts, held',
    'push-back conflicts',
    'off published',
    'changes',
    'median notice',
    'changes before 15:30',
    'the same with another evening',
  );
  const days: (Replayed & { off: number; isSame: boolean })[] = [];
  for (const day of ['08-13', '08-14', '08-16'])
    await inFolder(async (folder) => {
      const file = scenarioFile(`sfo-delays-${day}`);
      const [published, real, altered, schedule] = [
        'published',
        'real',
        'altered',
        'schedule.csv',
      ].map((name) => join(folder, name));
      const loaded = await loadScenario(file);
      run(
        'plan',
        file,
        '--delays',
        join(DATA, 'scenarios', 'sfo-delays-past.csv'),
        '--out',
        published,
      );
      run('backtest', file, '--from', published, '--out', real);
      writeFileSync(
        schedule,
        withOtherEvening(
          loaded,
          loaded.timeZone.instantsAt(Date.parse(`2026-${day}T16:00Z`) / 60_000)[0],
        ),
      );
      run('backtest', file, '--schedule', schedule, '--from', published, '--out', altered);
      const [held, lived] = [published, real].map(
        (out) => runTool('replay-day', file, out) as Replayed,
      );
      const [before, after] = await Promise.all(
        [published, real].map((out) => planIn(out, loaded)),
      );
      const off = [...before].filter(([id, { stand }]) => after.get(id)?.stand !== stand).length;
      // A time is known up to 30 minutes before it.
      const [morning, other] = [real, altered].map((out) =>
        readFileSync(join(out, 'changes.csv'), 'utf8')
          .split('\n')
          .filter((row) => row && row < `2026-${day}T15:30`),
      );
      const isSame = morning.join() === other.join();
      const own = JSON.parse(readFileSync(join(real, 'backtest.json'), 'utf8')) as {
        changes: number;
        noticeMinutes: { median: number };
      };
      printRow(
        day,
        held.standClashes,
        lived.standClashes,
        held.apronConflicts,
        lived.apronConflicts,
        off,
        own.changes,
        `${own.noticeMinutes.median} min`,
        morning.length,
        isSame ? 'yes' : 'no',
      );
      days.push({ ...lived, off, isSame });
    });
  const [clashes, conflicts, off] = (['standClashes', 'apronConflicts', 'off'] as const).map(
    (name) => sum(days.map((day) => day[name])),
  );
  targets.add(
    'Backtest of three real days',
    'at most 2 clashes, 55 conflicts and 50 stays moved',
    `${clashes}, ${conflicts} and ${off}`,
    clashes <= 2 && conflicts <= 55 && off <= 50,
  );
  const same = days.filter(({ isSame }) => isSame).length;
  targets.add(
    'The same with another evening',
    'the same morning',
    `on ${same} of ${days.length} days`,
    same === days.length,
  );
}

const iso = (time: number) => new Date(60_000 * time).toISOString();
const DELAYS_TIMED = 20;

/** Each update keeps an aircraft on its stand until the next is due there. The time is until a change is printed, or that none can help. */
export async function answering(targets: Targets): Promise<void> {
  printHeader(
    'Answering news',
    'day',
    'clashes',
    'median',
    'longest',
    'longest against the `replan` command',
  );
  let worst = 0;
  for (const day of DAYS)
    await inFolder(async (folder) => {
      const [file, published] = [manchester(day), join(folder, 'published')];
      run('plan', file, '--time-limit', '5', '--out', published);
      const loaded = await loadScenario(file);
      const pairs = [...PlanView.of(loaded.scenario, await planIn(published, loaded)).successions()]
        .filter(
          ([first, next]) =>
            first.departs && next.arrives && !next.pin && next.from - first.until < 120,
        )
        .sort(([, a], [, b]) => a.from - b.from);
      const live = startLive([file, '--from', published, '--state-dir', folder, '--clock', 'feed']);
      const times: number[] = [];
      for (const [first, next] of pairs.filter(
        (_, index) => index % Math.ceil(pairs.length / DELAYS_TIMED) === 0,
      )) {
        const time = iso(first.until - 20);
        live.send([{ time }]);
        await live.acknowledged();
        await sleep(times.length === 0 ? 2000 : 500);
        const { changes } = live.printed;
        if (changes.some(({ id }) => id === first.stay.id || id === next.stay.id)) continue;
        const [began, known] = [performance.now(), changes.length];
        live.send([{ id: first.stay.id, time, TOBT: iso(next.from + 20) }]);
        await live.until(
          () => changes.length > known || live.printed.errors.includes(`${first.stay.id} `),
        );
        times.push((performance.now() - began) / 1000);
      }
      await live.end();
      const began = performance.now();
      run(
        'replan',
        file,
        '--from',
        published,
        '--now',
        loaded.timeZone.format(pairs[0][1].from),
        '--out',
        join(folder, 'replanned'),
      );
      const [longest, cold] = [Math.max(...times), (performance.now() - began) / 1000];
      printRow(
        day,
        times.length,
        secs(times.toSorted((a, b) => a - b)[times.length >> 1]),
        secs(longest),
        `${(longest / cold).toFixed(2)}×`,
      );
      worst = Math.max(worst, longest);
    });
  targets.add('A Manchester day, from news to change', 'within 1 s', secs(worst), worst <= 1);
}

const UPDATES = 5000;

/** Synthetic: each flight's estimate drifts towards its actual time over the two hours before it. No two have one stamp. */
function feedFor(stays: readonly Stay[]) {
  const random = new Random(1);
  const each = Math.ceil(UPDATES / (2 * stays.length));
  const updates = stays.flatMap(({ id, onBlock, offBlock }) => {
    const comes = onBlock + random.below(50) - 15;
    const ends = [
      ['EIBT', 'AIBT', comes],
      ['TOBT', 'AOBT', Math.max(comes + 25, offBlock + random.below(30))],
    ] as const;
    return ends.flatMap(([estimate, actual, time]) =>
      Array.from({ length: each }, (_, left) => ({
        at: time - (120 * left) / each,
        facts: {
          id,
          [left === 0 ? actual : estimate]: iso(time + (left && random.below(2 * left) - left)),
        },
      })),
    );
  });
  return updates
    .sort((a, b) => a.at - b.at)
    .slice(-UPDATES)
    .map(({ at, facts }, index) => ({
      ...facts,
      time: new Date(60_000 * Math.ceil(at) + index).toISOString(),
    }));
}

export async function kills(targets: Targets): Promise<void> {
  printHeader(
    'Kills and memory',
    'updates',
    'kills',
    'acknowledged and lost',
    'changes',
    'stands gone back to',
    ...[1, 2, 3, 4, 5].map((fifth) => `heap, of all memory, at ${fifth * (UPDATES / 5)}`),
  );
  await inFolder(async (folder) => {
    const [file, published] = [manchester(DAYS[0]), join(folder, 'published')];
    run('plan', file, '--time-limit', '5', '--out', published);
    const loaded = await loadScenario(file);
    const updates = feedFor(loaded.scenario.stays);
    const start = (state: string) =>
      startLive([file, '--from', published, '--state-dir', join(folder, state), '--clock', 'feed']);
    const random = new Random(2);
    const lost = new Set<string>();
    let [done, killed] = [0, 0];
    for (; done < updates.length; killed++) {
      const live = start('killed');
      live.send(updates.slice(done));
      await sleep(300 + random.below(5000));
      await live.end('SIGKILL');
      done += live.printed.acks.length;
      if (done === 0) continue;
      const key = readdirSync(join(folder, 'killed')).find((name) => name !== 'token') ?? '';
      const stamps = new Set(
        readFileSync(join(folder, 'killed', key, 'edits', 'journal.jsonl'), 'utf8').match(
          /(?<="stamp":)\d+/g,
        ),
      );
      for (const { time } of updates.slice(0, done))
        if (!stamps.has(String(Date.parse(time)))) lost.add(time);
    }
    const last = start('killed');
    if ((await last.end()) !== 0) throw new Error(last.printed.errors);
    const had = new Map(
      [...(await planIn(published, loaded))].map(([id, { stand }]) => [id, [stand]]),
    );
    const returns = last.printed.changes.filter(({ id, to: [stand = null] = [] }) => {
      const before = had.get(id) ?? [];
      had.set(id, [...before, stand]);
      return stand !== null && before.includes(stand) && before.at(-1) !== stand;
    });

    const whole = start('whole');
    const sizes = [];
    for (let from = 0; from < UPDATES; from += UPDATES / 5) {
      whole.send(updates.slice(from, from + UPDATES / 5));
      await whole.acknowledged();
      sizes.push(await whole.megabytes());
    }
    await whole.end();
    printRow(
      UPDATES,
      killed,
      lost.size,
      last.printed.changes.length,
      returns.length,
      ...sizes.map(({ heap, all }) => `${heap.toFixed(1)} of ${megabytes(all)}`),
    );
    const growth = sizes[4].heap / sizes[0].heap;
    targets.add(
      `${UPDATES} updates, killed at random`,
      'none lost, and flat memory',
      `${lost.size} lost; ${growth.toFixed(2)}× the heap at 1,000`,
      lost.size === 0 && growth < 1.1,
    );
  });
}
