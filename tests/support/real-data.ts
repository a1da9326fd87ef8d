import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { describe } from 'vitest';
import { inProject, startNode } from './cli';

/** Real airports' files and an independent scorer. Their licences keep them out of the project. */
const SHARED = process.env.STANDPLAN_DATA ?? inProject('../shared');
const present = existsSync(join(SHARED, 'scenarios'));

export const inShared = (path) => join(SHARED, path);
export const realScenario = (name) => inShared(`scenarios/${name}/scenario.json`);

export function describeWithRealData(title, tests) {
  if (!present) process.stderr.write(`Skipped, because ${SHARED} is not there: ${title}\n`);
  describe.skipIf(!present)(title, tests);
}

export async function independentScore(scenario, plan, ...flags) {
  // It runs only when called by its real path.
  const checker = realpathSync(inShared('tools/check-plan.mjs'));
  return JSON.parse((await startNode(checker, [scenario, plan, ...flags]).ended).stdout);
}
