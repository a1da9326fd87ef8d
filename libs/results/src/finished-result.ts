import type { PlanningOptions } from '@standplan/domain';
import type { LoadedScenario } from '@standplan/scenarios';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fingerprintOf, type Result } from './result-file';

/** The result in a folder, if it is whole and that of a run to its end on this very input. */
export async function finishedResult(
  folder: string,
  loaded: LoadedScenario,
  options: PlanningOptions,
): Promise<Result | undefined> {
  try {
    const result = JSON.parse(await readFile(join(folder, 'result.json'), 'utf8')) as Result & {
      files?: string[];
    };
    const isWhole =
      !result.replan &&
      (result.files ?? []).length > 0 &&
      result.files?.every((name) => existsSync(join(folder, name)));
    const ranToEnd = result.stopReason !== 'interrupted' && result.stopReason !== 'service-failed';
    return isWhole && ranToEnd && result.fingerprint === fingerprintOf(loaded, options)
      ? result
      : undefined;
  } catch {
    return undefined;
  }
}
