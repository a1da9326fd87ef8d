import { sum } from '@standplan/domain';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { manchesterFiles } from '../example/manchester-example';
import { DAYS, listedBest, manchester, TERMINAL_DAYS } from './data';
import {
  megabytes,
  percent,
  percentOver,
  printHeader,
  printRow,
  secs,
  type Targets,
} from './report';
import { inScratchFolder, measurePlan, runPlan, type Checked } from './run-plan';
import { hubFiles } from './synthetic-hub';

const afterAndLoop = (day: string, flags: string) =>
  ['after', 'loop'].map((taxi) => runPlan(manchester(day), `--taxi ${taxi} ${flags}`).checked);
const totals = (days: readonly Checked[][], figure: keyof Checked) =>
  [0, 1].map((run) => sum(days.map((runs) => Number(runs[run][figure]))));

export function loop(targets: Targets): void {
  printHeader(
    'The loop against routing afterwards, 45 s each',
    'day',
    'taxi conflicts',
    '`standCost`',
    'apron conflicts',
    '`cost`',
    'over the best listed',
  );
  const overs: number[] = [];
  const days = DAYS.map((day) => {
    const [after, looped] = afterAndLoop(day, '--time-limit 45');
    const over = percentOver(looped.cost, listedBest(`manchester-${day}`).cost);
    const change = (figure: 'taxiConflicts' | 'standCost' | 'apronConflicts' | 'cost') =>
      `${+after[figure].toFixed(2)} → ${+looped[figure].toFixed(2)}`;
    printRow(
      day,
      change('taxiConflicts'),
      change('standCost'),
      change('apronConflicts'),
      change('cost'),
      percent(over),
    );
    overs.push(over);
    return [after, looped];
  });
  const [before, now] = totals(days, 'taxiConflicts');
  const rise = Math.max(
    ...days.map(([after, looped]) => percentOver(looped.standCost, after.standCost)),
  );
  const apron = Math.max(...days.map(([, looped]) => looped.apronConflicts));
  const work = 'the loop, three days';
  targets.add(
    work,
    '50% fewer taxi conflicts, and at most 75',
    `${before} → ${now}, ${percent(-percentOver(now, before))} fewer`,
    now <= before / 2 && now <= 75,
  );
  targets.add(work, '`standCost` up by at most 4%', `at worst ${percent(rise)}`, rise <= 4);
  targets.add(work, 'at most 5 apron conflicts a day', `at worst ${apron}`, apron <= 5);
  targets.add(
    work,
    '`cost` within 1% of the best listed',
    `at worst ${percent(Math.max(...overs))}`,
    Math.max(...overs) <= 1,
  );
}

export function rounds(targets: Targets): void {
  printHeader(
    'Rounds with `--preset neuman --method exact`',
    'day',
    'terminal',
    'unseeded',
    'seeded',
    '`cost` unseeded',
    '`cost` seeded',
  );
  const rows = TERMINAL_DAYS.map(({ day, terminal }) => {
    const results = ['--no-seeding', ''].map(
      (flag) =>
        runPlan(manchester(day), `--method exact ${flag}`, `--preset neuman --terminal ${terminal}`)
          .result,
    );
    printRow(
      day,
      terminal,
      ...results.map(({ iterations }) => iterations.length),
      ...results.map(({ cost }) => cost.toFixed(4)),
    );
    return results;
  });
  const [without, seeded] = [0, 1].map((run) =>
    sum(rows.map((results) => results[run].iterations.length)),
  );
  const converged = rows.flat().filter(({ stopReason }) => stopReason === 'converged').length;
  const same = rows.filter(([a, b]) => Math.abs(a.cost - b.cost) < 1e-3).length;
  const work = 'the exact loop, by terminal-day';
  targets.add(
    work,
    'converges, at the same cost with and without seeding',
    `${converged} of ${2 * rows.length} converge; ${same} of ${rows.length} the same`,
    converged === 2 * rows.length && same === rows.length,
  );
  targets.add(
    work,
    'at most a third of the rounds when seeded',
    `${without} → ${seeded}`,
    3 * seeded <= without,
  );
}

export function delay(targets: Targets): void {
  printHeader(
    'The time-window router, 45 s each',
    'day',
    'delay routed afterwards',
    'delay with the loop',
    '`standCost`',
    'head-on',
  );
  const days = DAYS.map((day) => {
    const [after, looped] = afterAndLoop(day, '--router time-window --time-limit 45');
    const minutes = [after, looped].map(({ delayMinutes }) => `${delayMinutes.toFixed(0)} min`);
    printRow(
      day,
      ...minutes,
      `${after.standCost.toFixed(2)} → ${looped.standCost.toFixed(2)}`,
      after.headOn + looped.headOn,
    );
    return [after, looped];
  });
  const [before, now] = totals(days, 'delayMinutes');
  const headOn = sum(totals(days, 'headOn'));
  targets.add(
    'time-window router',
    'none head-on; 30% less delay with the loop',
    `${headOn}; ${percent(-percentOver(now, before))} less`,
    headOn === 0 && now <= 0.7 * before,
  );
}

export function scale(targets: Targets): void {
  printHeader(
    'The whole loop on synthetic scenarios, with no time limit',
    'scenario',
    'stays',
    'nodes',
    'time',
    'memory',
    'rounds',
    'taxi conflicts',
  );
  const run = (name: string, files: Record<string, string>, preset = 'balanced') =>
    inScratchFolder((folder) => {
      for (const [file, content] of Object.entries(files))
        writeFileSync(join(folder, file), content);
      const measured = measurePlan(join(folder, 'scenario.json'), join(folder, 'out'), [
        '--preset',
        preset,
      ]);
      const { stays, iterations, stopReason, withoutFeedback, terms } = measured.result;
      const nodes = files['layout.txt'].split('%SECTION')[1].split('\n;').length - 1;
      const conflicts = `${withoutFeedback?.terms.taxiConflicts ?? ''} → ${terms.taxiConflicts}`;
      printRow(
        name,
        stays,
        nodes,
        secs(measured.seconds),
        megabytes(measured.megabytes),
        `${iterations.length}, ${stopReason}`,
        conflicts,
      );
      return measured;
    });
  const hub = run('hub', hubFiles());
  targets.add(
    'a synthetic hub',
    'the whole loop in 2 minutes and 2 GB',
    `${secs(hub.seconds)}; ${megabytes(hub.megabytes)}`,
    hub.seconds <= 120 && hub.megabytes <= 2000,
  );
  const [day, week] = [
    run('the example', manchesterFiles()),
    run('a week of it', manchesterFiles(7)),
  ];
  run('the example, `realistic`', manchesterFiles(), 'realistic');
  const ratio = week.seconds / day.seconds;
  targets.add(
    'a synthetic week',
    "linear: at most 1.3 times seven days' time",
    `${ratio.toFixed(1)} times one day's`,
    ratio <= 1.3 * 7,
  );
}
