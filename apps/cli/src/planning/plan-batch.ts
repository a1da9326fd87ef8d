import {
  groupBy,
  InputError,
  plural,
  ServiceError,
  type Planner,
  type PlanningOptions,
} from '@standplan/domain';
import { loadAndWarn } from '@standplan/jobs';
import type { ReportFlags } from '@standplan/report';
import { finishedResult, type Result } from '@standplan/results';
import type { LoadOptions } from '@standplan/scenarios';
import { EXIT, reportError } from '@standplan/service';
import { basename, dirname, extname, join, resolve } from 'node:path';
import pLimit from 'p-limit';
import { table } from '../display/text';
import { checkOutputs, planScenario } from './plan-scenario';

export interface Batch {
  readonly files: readonly string[];
  readonly load: LoadOptions;
  readonly options: PlanningOptions;
  readonly out: string;
  readonly report: ReportFlags;
  /** How many scenarios to plan at once. */
  readonly jobs: number;
  /** Plan again those that are done. */
  readonly force: boolean;
  readonly interrupted: AbortSignal;
}

interface Entry {
  readonly name: string;
  readonly state: string;
  readonly result?: Result;
  readonly exitCode?: number;
}

/** Each scenario's results go by its file's name or, for a `scenario.json`, by its folder's. */
function folderNames(files: readonly string[]): Map<string, string> {
  const nameOf = (file: string) =>
    basename(file) === 'scenario.json'
      ? basename(dirname(resolve(file)))
      : basename(file, extname(file));
  const distinct = [...new Map(files.map((file) => [resolve(file), file])).values()];
  const clashes = [...groupBy(distinct, (file) => nameOf(file).toLowerCase()).values()].filter(
    ({ length }) => length > 1,
  );
  if (clashes.length > 0) {
    throw new InputError(
      clashes.map((alike) => ({
        problem: `${alike.join(' and ')} would share the results folder "${nameOf(alike[0])}"`,
        cure: 'Rename one, or plan them apart',
      })),
    );
  }
  return new Map(distinct.map((file) => [file, nameOf(file)]));
}

function describeBatch(entries: readonly Entry[], out: string): string[] {
  const rows = entries.map(({ name, state, result }) => {
    const figures = result
      ? [
          result.stays,
          result.terms.unassigned,
          result.routed ? result.terms.taxiConflicts : '',
          result.cost.toFixed(2),
        ]
      : ['', '', '', ''];
    return [name, ...figures.map(String), state];
  });
  const count = entries.filter(({ result }) => result).length;
  return [
    ...table([['Scenario', 'Stays', 'No stand', 'Taxi conflicts', 'Cost', ''], ...rows]),
    '',
    `${out} has results for ${count} of ${plural(entries.length, 'scenario')}.`,
  ];
}

/** Plans many scenarios, skipping those done before. One that fails does not stop the others. Gives the exit code. */
export async function planBatch(planner: Planner, batch: Batch): Promise<number> {
  const { options, interrupted } = batch;
  let isDown = false;
  const planOne = async (file: string, name: string): Promise<Entry> => {
    const began = process.uptime();
    const out = join(batch.out, name);
    const loaded = await loadAndWarn(file, batch.load);
    const done = batch.force ? undefined : await finishedResult(out, loaded, options);
    if (done) return { name, state: 'done before', result: done };
    if (interrupted.aborted || isDown) return { name, state: 'not started' };
    const job = { loaded, options, out, report: batch.report, began, interrupted };
    await checkOutputs(job);
    const { result, failure } = await planScenario(planner, job);
    return { name, state: result.stopReason, result, exitCode: failure && reportError(failure) };
  };

  const limit = pLimit(batch.jobs);
  const entries = await Promise.all(
    [...folderNames(batch.files)].map(([file, name]) =>
      limit(async () => {
        const entry = await planOne(file, name).catch((error: unknown): Entry => {
          // Each of the rest would only wait out its retries to fail the same way.
          if (error instanceof ServiceError && error.unreachable) isDown = true;
          return { name, state: 'failed', exitCode: reportError(error) };
        });
        console.error(`${name}: ${entry.state}`);
        return entry;
      }),
    ),
  );
  console.log(describeBatch(entries, batch.out).join('\n'));
  return Math.max(EXIT.done, ...entries.map(({ exitCode }) => exitCode ?? EXIT.done));
}
