import { InputError } from '@standplan/domain';
import { existsSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod';
import { Step } from '../edits/step';
import { jsonOrNothing, readState, writeState } from '../server/state-files';
import { lineOf } from './journal-file';

export const JOURNAL = 'journal.jsonl';
const FORMAT_VERSION = 2;

/** Version 1 had its steps here. Now it has the version alone, which makes that release leave the folder be. */
const VERSION_FILE = 'steps.json';

const Versioned = z.object({ formatVersion: z.number() });
const Version1 = z
  .object({ steps: z.array(Step), done: z.int().min(0) })
  .refine(({ steps, done }) => done <= steps.length);

/** Gives the text of the version file. Throws if a newer release has written it. */
export async function checkVersion(folder: string): Promise<string | undefined> {
  const file = join(folder, VERSION_FILE);
  const text = await readState(file);
  if ((Versioned.safeParse(jsonOrNothing(text)).data?.formatVersion ?? 0) <= FORMAT_VERSION)
    return text;
  const cure = 'Use that release, or give another --state-dir';
  throw new InputError([{ file, problem: 'these edits were saved by a newer Standplan', cure }]);
}

/** Makes a folder of edits ready for its journal. Tells what was wrong with it, if anything was. */
export async function prepareFolder(folder: string): Promise<string | undefined> {
  const marker = `${JSON.stringify({ formatVersion: FORMAT_VERSION })}\n`;
  const text = await checkVersion(folder);
  if (text === marker) return undefined;
  const isOld = text !== undefined && !existsSync(join(folder, JOURNAL));
  const old = isOld ? Version1.safeParse(jsonOrNothing(text)).data : undefined;
  const aside = isOld && !old ? `${folder}-damaged-${Date.now()}` : undefined;
  if (aside) await rename(folder, aside);
  const journal =
    old &&
    [
      ...old.steps.map((step) => lineOf({ type: 'step', step })),
      lineOf({ type: 'head', to: old.done }),
    ].join('');
  // In this order, so that a kill in between leaves version 1 whole.
  await writeState(folder, {
    ...(journal && { 'steps-v1.json': text, [JOURNAL]: journal }),
    [VERSION_FILE]: marker,
  });
  return (
    aside && `The saved edits could not be read. They are now in ${aside}, and you start afresh.`
  );
}
