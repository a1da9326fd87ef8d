import type { PlanningOutcome } from '@standplan/domain';
import { checkRunFolder, writeRun, type ReportFlags } from '@standplan/report';
import type { LoadedScenario } from '@standplan/scenarios';
import { randomUUID } from 'node:crypto';
import { COMMAND_FOLDER } from './built';
import { optionsOf, type PlanRequest, type replan } from './plan';

export type ReplanOutcome = Awaited<ReturnType<typeof replan>>;

/** Writes the files of `standplan plan`, or of `replan`. `request` is the one that was planned with, for `result.json`. */
export async function writeResults(
  folder: string,
  loaded: LoadedScenario,
  made: PlanningOutcome | ReplanOutcome,
  request: PlanRequest & ReportFlags = {},
) {
  await checkRunFolder(folder, loaded.files, request);
  const {
    outcome,
    scenario = loaded.scenario,
    now,
    ...record
  } = 'outcome' in made ? made : { outcome: made, scenario: undefined, now: undefined };
  const run = {
    loaded: { ...loaded, scenario },
    options: optionsOf(request),
    outcome,
    seconds: outcome.rounds.at(-1)?.seconds ?? 0,
    runId: request.runId ?? randomUUID(),
    replan: now !== undefined && 'changes' in record ? { now, ...record } : undefined,
  };
  return writeRun(folder, run, new URL('browser/', COMMAND_FOLDER), request);
}
