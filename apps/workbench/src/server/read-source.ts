import { describeFault, InputError } from '@standplan/domain';
import { subjectOf } from '@standplan/report';
import { loadScenario, type LoadedScenario, type LoadOptions } from '@standplan/scenarios';
import { toWire } from '@standplan/views';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { OpenedSubject } from '../protocol';
import { plainName, withoutFolder } from './dropped-files';
import { keyOf, type Source } from './scenario-store';

/** What holds for every scenario that is opened. */
export interface ReadSettings {
  /** The bundled example's scenario.json. */
  readonly example: string;
  readonly withoutLayout?: boolean;
}

export interface ReadScenario {
  readonly loaded: LoadedScenario;
  readonly subject: OpenedSubject;
  readonly notes: readonly string[];
}

/** A dropped scenario could name any file on this machine. It gets only those that came with it. */
async function loadDropped(file: string, options: LoadOptions): Promise<LoadedScenario> {
  const missing = new Set<string>();
  const locate = (named: string) => {
    const path = join(dirname(file), plainName(named));
    if (!existsSync(path)) missing.add(plainName(named));
    return path;
  };
  return loadScenario(file, { ...options, locate }).catch((error: unknown) => {
    if (missing.size === 0) throw error;
    throw InputError.of(
      `The scenario also needs ${[...missing].join(', ')}`,
      'Drop it again, together with all its files',
    );
  });
}

/** `folder` is the scenario's own, in the store. `schedule` takes the place of its own. */
export async function readSource(
  source: Source,
  folder: string,
  { example, withoutLayout }: ReadSettings,
  schedule?: string[],
): Promise<ReadScenario> {
  // Pins that clash are shown as broken rules, since here they can be released.
  const options = { withoutLayout, frozenPins: true, ...(schedule && { schedule }) };
  const loaded = await (source.type === 'dropped'
    ? loadDropped(join(folder, source.file), { ...source.days, ...options })
    : source.type === 'file'
      ? loadScenario(source.file, { ...source.load, ...options })
      : loadScenario(example, { ...options, preset: source.preset ?? 'balanced' }));
  const subject = { ...subjectOf(loaded), recorded: loaded.recorded, cancelled: loaded.cancelled };
  // A scenario with no name takes its folder's, which here is ours.
  const isNameless = source.type === 'dropped' && dirname(source.file) === subject.name;
  const notes = [
    ...(source.type === 'dropped' ? source.notes : []),
    ...loaded.warnings.map(describeFault),
  ];

  return {
    loaded,
    subject: {
      ...subject,
      name: isNameless ? 'Dropped files' : subject.name,
      fingerprint: keyOf(toWire(subject)),
    },
    notes: [...new Set(notes.map((note) => withoutFolder(note, folder)))],
  };
}
