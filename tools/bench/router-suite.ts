import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { DAYS, manchester } from './data';
import { percent, percentOver, printHeader, printRow, secs, type Targets } from './report';
import { inScratchFolder, measurePlan } from './run-plan';

interface Timed {
  readonly seconds: number;
  readonly seeds: number;
  /** On shortest paths, when the work was seeding. */
  readonly conflicts: number;
}

export function routers(targets: Targets): void {
  printHeader(
    'Routers alone, from a cold start',
    'day',
    'conflicts on shortest paths',
    'after one pass',
    'after `greedy`',
    '`greedy`',
    'seeding',
    'seeds',
    '`time-window`',
  );
  const rows = DAYS.map((day) =>
    inScratchFolder((out) => {
      measurePlan(manchester(day), out, ['--taxi', 'off']);
      const time = (router: string, work: string) => {
        const args = [
          '--import',
          'tsx',
          'tools/bench/time-router.ts',
          manchester(day),
          join(out, 'plan.csv'),
          router,
          work,
        ];
        return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' })) as Timed;
      };
      const [seeding, once, greedy, windows] = [
        time('greedy', 'seed'),
        time('greedy-single-pass', 'route'),
        time('greedy', 'route'),
        time('time-window', 'route'),
      ];
      printRow(
        day,
        seeding.conflicts,
        once.conflicts,
        greedy.conflicts,
        secs(greedy.seconds),
        secs(seeding.seconds),
        seeding.seeds,
        secs(windows.seconds),
      );
      return [
        percentOver(greedy.conflicts, seeding.conflicts),
        greedy.seconds,
        seeding.seconds,
        windows.seconds,
      ];
    }),
  );
  const [change, greedy, seeding, windows] = [0, 1, 2, 3].map((column) =>
    Math.max(...rows.map((row) => row[column])),
  );
  targets.add(
    'greedy router',
    '80% fewer conflicts than shortest paths; under 0.5 s',
    `at worst ${percent(-change)}; ${secs(greedy)}`,
    change <= -80 && greedy < 0.5,
  );
  targets.add('seeding', 'under 2 s', `at worst ${secs(seeding)}`, seeding < 2);
  targets.add('time-window router', 'under 1 s', `at worst ${secs(windows)}`, windows < 1);
}
