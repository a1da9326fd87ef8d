import {
  closeSync,
  fdatasyncSync,
  fstatSync,
  fsyncSync,
  openSync,
  readSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { cannotSave, jsonOrNothing } from '../server/state-files';
import { Entry } from './entry';

/** Ends a line that was cut off as it was being written. It was never acknowledged. */
const TORN = ' (cut off)';
const NEWLINE = 10;
const CHUNK_BYTES = 1 << 16;

export const lineOf = (entry: Entry) => `${JSON.stringify(entry)}\n`;

/** A new file outlasts a power cut only once its folder is on disk. Not every system can ask for that. */
function syncFolder(folder: string): void {
  if (process.platform === 'win32') return;
  const handle = openSync(folder, 'r');
  try {
    fsyncSync(handle);
  } catch {
    // Some network drives refuse.
  } finally {
    closeSync(handle);
  }
}

/** A file of JSON lines that only grows. Appends are whole, so that two processes may share it without a lock. */
export class JournalFile {
  private readonly handle: number;
  private isSynced = true;

  constructor(readonly path: string) {
    this.handle = this.saving(() => openSync(path, 'a+', 0o600));
    syncFolder(dirname(path));
  }

  /** Gives each whole line from `cursor` on, and moves that past it. A line that is no entry is undefined. */
  *read(cursor: { offset: number }): Generator<Entry | undefined> {
    const { size } = fstatSync(this.handle);
    let unread = Buffer.alloc(0);
    while (cursor.offset + unread.length < size) {
      const chunk = Buffer.allocUnsafe(
        Math.min(Math.max(CHUNK_BYTES, unread.length), size - cursor.offset - unread.length),
      );
      const length = readSync(this.handle, chunk, 0, chunk.length, cursor.offset + unread.length);
      if (length === 0) return;
      unread = Buffer.concat([unread, chunk.subarray(0, length)]);
      for (let end; (end = unread.indexOf(NEWLINE)) >= 0; unread = unread.subarray(end + 1)) {
        const line = unread.toString('utf8', 0, end);
        cursor.offset += end + 1;
        if (!line.endsWith(TORN)) yield Entry.safeParse(jsonOrNothing(line)).data;
      }
    }
  }

  /** It outlasts a kill at once, and a power cut after `sync`. */
  append(entry: Entry): void {
    const [{ size }, last] = [fstatSync(this.handle), Buffer.of(NEWLINE)];
    if (size > 0) readSync(this.handle, last, 0, 1, size - 1);
    this.isSynced = false;
    this.saving(() =>
      writeFileSync(this.handle, (last[0] === NEWLINE ? '' : `${TORN}\n`) + lineOf(entry)),
    );
  }

  sync(): void {
    if (!this.isSynced) this.saving(() => fdatasyncSync(this.handle));
    this.isSynced = true;
  }

  close(): void {
    closeSync(this.handle);
  }

  private saving<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw cannotSave(
        dirname(this.path),
        `(${(error as NodeJS.ErrnoException).code ?? String(error)})`,
      );
    }
  }
}
