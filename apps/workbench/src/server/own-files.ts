import type { LoadedScenario } from '@standplan/scenarios';
import { unwatchFile, watchFile } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';

const WATCH_MS = 1000;

/** Tells of a file once it has stopped changing, so that half an export is not read. Gives the way to stop. */
export function watchFiles(files: readonly string[], onChange: (file: string) => void): () => void {
  // Polling outlasts the editors that save by replacing the file, and works on shared drives.
  const stops = files.map((file) => {
    let timer: NodeJS.Timeout | undefined;
    const listener = () => {
      clearTimeout(timer);
      timer = setTimeout(onChange, 1.2 * WATCH_MS, file).unref();
    };
    watchFile(file, { interval: WATCH_MS, persistent: false }, listener);
    return () => {
      clearTimeout(timer);
      unwatchFile(file, listener);
    };
  });
  return () => stops.forEach((stop) => stop());
}

/** The schedule as it is on disk now. Nothing while a file of it is not there. */
export const scheduleOnDisk = (files: LoadedScenario['scheduleFiles'] = []) =>
  Promise.all(
    files.map(async ({ file, sheet }) => ({
      name: basename(file),
      bytes: await readFile(file),
      sheet,
    })),
  ).catch(() => undefined);
