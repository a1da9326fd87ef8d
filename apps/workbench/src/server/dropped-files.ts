import { describeFault, InputError, type Fault } from '@standplan/domain';
import { initScenario } from '@standplan/drafting';
import { rm } from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import { isScenario, type ImportChoices } from '../protocol';
import type { Source } from './scenario-store';
import { writeState } from './state-files';

export interface Upload {
  readonly name: string;
  readonly bytes: Uint8Array;
}

const COPIES = 'files';
const DRAFTED = 'scenario';

/** The last part of a path in any system's spelling, which leads out of no folder. */
export function plainName(path: string): string {
  const name = (path.split(/[\\/]/).at(-1) ?? '').replace(/[:\p{Cc}]/gu, '_');
  return /^[. ]*$/.test(name) || name === '__proto__' ? `_${name}_` : name;
}

export const copyOf = (name: string, folder: string) => join(folder, COPIES, name);

/** The workbench's folders mean nothing to whoever dropped the files. */
export const withoutFolder = (text: string, folder: string) =>
  [COPIES, DRAFTED].reduce((left, inner) => left.replaceAll(join(folder, inner) + sep, ''), text);

/** The flags of `init` that the page has a field for. */
const FIELDS: Partial<Record<string, string>> = {
  airport: 'Airport',
  'first-day': 'First day',
  'last-day': 'Last day',
  'time-zone': 'Time zone',
  'times-in': 'Times are in',
  'date-order': 'Dates',
  column: 'Columns',
  sheet: 'Sheet',
  encoding: 'Encoding',
  'default-size': 'Size if unknown',
};

/** A fault in the page's words: fields in place of flags, and no advice that only a command line can take. */
export function forPage({ file, row, problem, cure }: Fault, folder: string): Fault {
  const reworded = (text: string) =>
    withoutFolder(text, folder).replace(/--([a-z-]+)(?: (\S+=\S+))?/g, (flag, name: string) =>
      FIELDS[name] ? `"${FIELDS[name]}"` : flag,
    );
  return {
    file: file && withoutFolder(file, folder),
    row,
    problem: reworded(problem),
    cure: reworded(
      cure.replace(/\b([Gg])ive (?=--)/g, (_, first) => (first === 'G' ? 'Set ' : 'set ')),
    )
      .split('. ')
      .filter((sentence) => !/--[a-z]/.test(sentence))
      .join('. '),
  };
}

/** Keeps copies of a scenario with its files, or of raw files with the scenario that they make. */
export async function keepDropped(
  uploads: readonly Upload[],
  folder: string,
  choices: ImportChoices = {},
): Promise<Extract<Source, { type: 'dropped' }>> {
  const names = uploads.map(({ name }) => name);
  const repeated = names.find((name, index) => names.indexOf(name) < index);
  if (repeated)
    throw InputError.of(`Two of the files are named ${repeated}`, 'Drop one scenario at a time');
  const scenarios = uploads
    .filter(({ name, bytes }) =>
      isScenario(name, new TextDecoder().decode(bytes.subarray(0, 65_536))),
    )
    .map(({ name }) => name);
  if (scenarios.length > 1)
    throw InputError.of(
      `There is more than one scenario: ${scenarios.join(', ')}`,
      'Drop one of them, with its files',
    );
  await writeState(
    join(folder, COPIES),
    Object.fromEntries(uploads.map(({ name, bytes }) => [name, bytes])),
  );
  if (scenarios.length === 1)
    return { type: 'dropped', file: join(COPIES, scenarios[0]), notes: [] };

  await rm(join(folder, DRAFTED), { recursive: true, force: true });
  const paths = names.map((name) => copyOf(name, folder));
  const { scenarioFile, found, notes } = await initScenario({
    ...choices,
    files: paths,
    out: join(folder, DRAFTED),
  });
  const { firstDay, lastDay } = choices;
  return {
    type: 'dropped',
    file: relative(folder, scenarioFile),
    notes: [...found, ...notes.map((note) => describeFault(forPage(note, folder)))],
    days: { firstDay, lastDay },
  };
}
