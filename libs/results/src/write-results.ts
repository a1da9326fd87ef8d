import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { writeOutputs, type Outputs } from './output-folder';
import { planFiles } from './plan-files';
import { resultOf, type Result, type Run } from './result-file';

/** Those that only some runs write. */
const OPTIONAL_FILES = ['routes.geojson', 'tows.csv', 'changes.csv'];
export const RESULT_FILES = [
  'plan.csv',
  'plan.xlsx',
  'routes.csv',
  ...OPTIONAL_FILES,
  'result.json',
] as const;

/** Those that an earlier run says it wrote. A file of the user's that has such a name is left alone. */
async function outdatedFiles(folder: string): Promise<Outputs> {
  try {
    const { files } = JSON.parse(await readFile(join(folder, 'result.json'), 'utf8')) as {
      files: string[];
    };
    return Object.fromEntries(
      [...OPTIONAL_FILES, 'gantt.svg']
        .filter((name) => files.includes(name))
        .map((name) => [name, null]),
    );
  } catch {
    return {};
  }
}

/** `result.json` goes last, so a folder with a new one has the rest new too. It lists them in `files`. */
export async function writeResults(
  folder: string,
  run: Run,
  more: (result: Result) => Promise<Outputs> | Outputs = () => ({}),
): Promise<Result & { files: string[] }> {
  const figures = resultOf(run);
  const { loaded, outcome, replan } = run;
  const plan = { ...loaded, ...outcome.solution, delays: figures.delays, replan, now: replan?.now };
  const outputs = { ...(await planFiles(plan)), ...(await more(figures)) };
  const result = {
    ...figures,
    files: [...Object.keys(outputs).filter((name) => outputs[name] !== null), 'result.json'],
  };
  await writeOutputs(folder, {
    ...(await outdatedFiles(folder)),
    ...outputs,
    'result.json': `${JSON.stringify(result, null, 2)}\n`,
  });
  return result;
}
