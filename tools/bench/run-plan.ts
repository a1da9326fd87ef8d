import { PlanFile, type Result } from '@standplan/results';
import type { LoadedScenario } from '@standplan/scenarios';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { DATA } from './data';

/** What the independent scorer says of a plan. */
export interface Checked {
  readonly valid: boolean;
  readonly cost: number;
  readonly standCost: number;
  readonly unassigned: number;
  readonly apronConflicts: number;
  readonly taxiConflicts: number;
  readonly headOn: number;
  readonly delayMinutes: number;
}

export interface Measured {
  readonly result: Result;
  /** Of the whole command, from start to exit. */
  readonly seconds: number;
  readonly megabytes: number;
}

const REPORT_MEMORY = `data:text/javascript,process.on('exit',()=>process.stderr.write('maxRSS '+process.resourceUsage().maxRSS+'\\n'))`;

/** The folder is removed once the work, or its promise, has ended. */
export function inScratchFolder<T>(use: (folder: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), 'standplan-bench-'));
  const remove = () => rmSync(folder, { recursive: true, force: true });
  let made: T | undefined;
  try {
    made = use(folder);
    return made instanceof Promise ? (made.finally(remove) as T) : made;
  } finally {
    if (!(made instanceof Promise)) remove();
  }
}

/** A copy of a scenario file in another folder, with some settings changed. */
export function variantOf(scenario: string, file: string, changes: object): string {
  const settings = JSON.parse(readFileSync(scenario, 'utf8')) as Record<string, unknown>;
  for (const key of ['stands', 'schedule', 'history', 'layout']) {
    const named = settings[key];
    if (typeof named === 'string') settings[key] = join(dirname(scenario), named);
  }
  writeFileSync(file, JSON.stringify({ ...settings, ...changes }));
  return file;
}

export const planIn = async (folder: string, { scenario, timeZone }: LoadedScenario) =>
  (await PlanFile.open(join(folder, 'plan.csv'))).read(scenario, timeZone).published;

/** Runs one of the independent scorers, which start only when called by their real path. */
export function runTool(name: string, ...args: string[]): unknown {
  const tool = realpathSync(join(DATA, 'tools', `${name}.mjs`));
  return JSON.parse(spawnSync(process.execPath, [tool, ...args], { encoding: 'utf8' }).stdout);
}

export const measurePlan = (scenario: string, out: string, flags: readonly string[]) =>
  measureCommand('plan', scenario, out, flags);

export function measureCommand(
  command: 'plan' | 'replan',
  scenario: string,
  out: string,
  flags: readonly string[],
): Measured {
  const began = performance.now();
  const run = spawnSync(
    process.execPath,
    ['--import', REPORT_MEMORY, 'bin/standplan.js', command, scenario, '--out', out, ...flags],
    { encoding: 'utf8' },
  );
  const seconds = (performance.now() - began) / 1000;
  if (run.status !== 0)
    throw new Error(`standplan ${command} ${flags.join(' ')} failed:\n${run.stderr}`);
  const result = JSON.parse(readFileSync(join(out, 'result.json'), 'utf8')) as Result;
  return { result, seconds, megabytes: Number(/maxRSS (\d+)\s*$/.exec(run.stderr)?.[1]) / 1024 };
}

/** Runs the command as a user would. A plan that the independent scorer disputes ends the benchmark. */
export function runPlan(
  scenario: string,
  flags: string,
  scoring = '',
): Measured & { checked: Checked } {
  const words = (text: string) => text.split(' ').filter(Boolean);
  return inScratchFolder((out) => {
    const measured = measurePlan(scenario, out, [...words(flags), ...words(scoring)]);
    const checked = runTool('check-plan', scenario, out, ...words(scoring)) as Checked;
    const { cost, standCost, routed } = measured.result;
    const agrees =
      Math.abs(checked.standCost - standCost) < 1e-3 &&
      (!routed || Math.abs(checked.cost - cost) < 1e-3);
    if (!checked.valid || !agrees)
      throw new Error(
        `The independent scorer disputes ${scenario} ${flags}: ${JSON.stringify(checked)}`,
      );
    return { ...measured, checked };
  });
}
