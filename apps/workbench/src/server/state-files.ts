import { InputError } from '@standplan/domain';
import { writeOutputs, type Outputs } from '@standplan/results';
import { readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';

export function cannotSave(folder: string, reason: string): InputError {
  const cure = 'Give --state-dir a folder that you may write to, with room to spare';
  return new InputError([
    { file: folder, problem: `your work cannot be saved here ${reason}`, cure },
  ]);
}

/** Where this system's programs keep what they remember. */
export function defaultStateFolder(): string {
  const { XDG_STATE_HOME, LOCALAPPDATA } = process.env;
  const base =
    XDG_STATE_HOME ||
    (process.platform === 'win32' && LOCALAPPDATA) ||
    join(homedir(), '.local', 'state');
  return join(base, 'standplan');
}

/** No file is ever half written, and they come into place in the order given. */
export async function writeState(folder: string, files: Outputs): Promise<void> {
  try {
    await writeOutputs(folder, files);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw cannotSave(folder, /\(.*\)/.exec(error.faults[0].problem)?.[0] ?? '');
  }
}

/** Nothing if the file is not there. */
export async function readState(file: string): Promise<string | undefined> {
  try {
    return await readFile(file, 'utf8');
  } catch (error) {
    const { code = String(error) } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') return undefined;
    throw new InputError([
      {
        file,
        problem: `this cannot be read (${code})`,
        cure: 'Check its permissions, or give another --state-dir',
      },
    ]);
  }
}

/** Nothing if the text is not JSON. */
export function jsonOrNothing(
  text: string | undefined,
  parse: (text: string) => unknown = JSON.parse,
): unknown {
  try {
    return parse(text ?? '');
  } catch {
    return undefined;
  }
}
