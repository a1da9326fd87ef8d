import { InputError, PRESET_NAMES } from '@standplan/domain';
import type { LoadOptions } from '@standplan/scenarios';
import { createHash } from 'node:crypto';
import { mkdir, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod';
import type { Recent } from '../protocol';
import { jsonOrNothing, readState, writeState } from './state-files';

const Source = z.discriminatedUnion('type', [
  /** Without a preset it is as earlier releases had it, which is what their edits and plans are for. */
  z.object({ type: z.literal('example'), preset: z.enum(PRESET_NAMES).optional() }),
  z.object({ type: z.literal('file'), file: z.string(), load: z.custom<LoadOptions>() }),
  /** `file` is within the scenario's own folder. `notes` tell how raw files were read, and `days` which were taken. */
  z.object({
    type: z.literal('dropped'),
    file: z.string(),
    notes: z.array(z.string()),
    days: z.object({ firstDay: z.string(), lastDay: z.string() }).partial().optional(),
  }),
]);
/** Where a scenario's files are. */
export type Source = z.infer<typeof Source>;

const FILE = 'source.json';
const FORMAT_VERSION = 1;
const Entry = z.object({
  formatVersion: z.literal(FORMAT_VERSION),
  name: z.string(),
  opened: z.iso.datetime(),
  source: Source,
  /** Its days and size, by which to tell it from others of its name. */
  about: z.string().optional(),
  /** It was not closed on the page, so the next start carries on with it. */
  isOpen: z.boolean().optional(),
});

const KEY = /^[0-9a-f]{16}$/;

/** Names a scenario's folder, by whatever makes it that scenario. */
export function keyOf(...parts: (string | Uint8Array)[]): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest('hex').slice(0, 16);
}

function placeOf(source: Source): string {
  if (source.type !== 'file')
    return source.type === 'example'
      ? `The bundled example${source.preset ? '' : ', preset balanced'}`
      : 'Dropped files';
  const settings = Object.entries(source.load).map(([name, value]) => `${name} ${String(value)}`);
  return [source.file, ...settings].join(', ');
}

/** The scenarios that have been opened, each with a folder for what is kept of it. */
export class ScenarioStore {
  private constructor(private readonly folder: string) {}

  static async at(folder: string): Promise<ScenarioStore> {
    // It holds copies of schedules, which are nobody else's to read. A failure shows on writing.
    await mkdir(folder, { recursive: true, mode: 0o700 }).catch(() => undefined);
    await writeState(folder, {});
    return new ScenarioStore(folder);
  }

  folderOf(key: string): string {
    if (!KEY.test(key)) throw InputError.of('There is no such scenario', 'Open it again');
    return join(this.folder, key);
  }

  async entry(key: string) {
    return Entry.safeParse(jsonOrNothing(await readState(join(this.folderOf(key), FILE)))).data;
  }

  /** The last opened first. */
  async recent(): Promise<Recent[]> {
    const keys = (await readdir(this.folder).catch(() => [])).filter((name) => KEY.test(name));
    const entries = await Promise.all(keys.map((key) => this.entry(key)));
    return entries
      .flatMap((entry, index) => (entry ? { ...entry, key: keys[index] } : []))
      .sort((a, b) => b.opened.localeCompare(a.opened))
      .map(({ key, name, source, about, opened }) => ({
        key,
        name,
        place: placeOf(source),
        about,
        opened,
      }));
  }

  async remember(
    key: string,
    known: Omit<z.infer<typeof Entry>, 'formatVersion' | 'opened'>,
  ): Promise<void> {
    const entry = { ...known, formatVersion: FORMAT_VERSION, opened: new Date().toISOString() };
    await writeState(this.folderOf(key), { [FILE]: `${JSON.stringify(entry, null, 2)}\n` });
  }

  /** Removes its edits, and the copies of dropped files. */
  async forget(key: string): Promise<void> {
    await rm(this.folderOf(key), { recursive: true, force: true });
  }
}
