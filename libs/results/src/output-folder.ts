import { InputError } from '@standplan/domain';
import { constants } from 'node:fs';
import { access, mkdir, mkdtemp, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';

/** File name to content. Null removes a file that an earlier run left and this one outdates. */
export type Outputs = Readonly<Record<string, string | Uint8Array | null>>;

const statOrNothing = (path: string) => stat(path).catch(() => undefined);

function unwritable(file: string, error: unknown): InputError {
  const reason = (error as NodeJS.ErrnoException).code ?? String(error);
  const cure = 'Give --out a folder that you may write to, with room to spare';
  return new InputError([
    { file, problem: `the results cannot be written here (${reason})`, cure },
  ]);
}

/** Fails before any work is done if the named files could not, or must not, be written. */
export async function checkOutputFolder(
  folder: string,
  names: readonly string[],
  inputs: readonly string[],
): Promise<void> {
  let nearest = resolve(folder);
  while (!(await statOrNothing(nearest))) nearest = dirname(nearest);
  if (!(await stat(nearest)).isDirectory()) throw unwritable(folder, 'a file is in the way');
  await access(nearest, constants.W_OK).catch((error: unknown) => {
    throw unwritable(folder, error);
  });
  for (const file of names.map((name) => join(folder, name))) {
    if ((await statOrNothing(file))?.isDirectory())
      throw unwritable(file, 'a folder is in the way');
    if (inputs.some((input) => resolve(input) === resolve(file))) {
      throw new InputError([
        { file, problem: 'a result would overwrite this input', cure: 'Give --out another folder' },
      ]);
    }
  }
}

/**
 * Writes all files aside first, then renames them into place in the order given. A failure while
 * writing leaves the folder as it was, and no reader ever sees half a file.
 */
export async function writeOutputs(folder: string, outputs: Outputs): Promise<void> {
  let staging: string | undefined;
  try {
    await mkdir(folder, { recursive: true });
    staging = await mkdtemp(join(folder, '.writing-'));
    for (const [name, content] of Object.entries(outputs)) {
      if (content !== null) await writeFile(join(staging, name), content, { flush: true });
    }
    for (const [name, content] of Object.entries(outputs)) {
      if (content === null) await rm(join(folder, name), { force: true });
      else await rename(join(staging, name), join(folder, name));
    }
  } catch (error) {
    throw unwritable(folder, error);
  } finally {
    if (staging) await rm(staging, { recursive: true, force: true });
  }
}
