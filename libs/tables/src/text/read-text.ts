import iconv from 'iconv-lite';
import { isUtf8 } from 'node:buffer';
import { open } from 'node:fs/promises';
import type { FaultLog } from '../fault-log';
import { howToSet, type Source } from './source';

export type { Source };

export const MEGABYTE = 2 ** 20;
const MAX_MEGABYTES = 256;

const READ_PROBLEMS = new Map([
  ['ENOENT', ['there is no such file', 'Check the path; those in a scenario are relative to it']],
  ['ENOTDIR', ['there is no such file', 'Check the path; those in a scenario are relative to it']],
  ['EISDIR', ['this is a folder, not a file', 'Name the file inside it']],
  ['EACCES', ['the file may not be read', 'Check its permissions']],
]);

/** Undefined if there is more. A pipe has no size, so the bytes are counted as well. */
async function readUpTo(file: string, limit: number): Promise<Buffer | undefined> {
  const handle = await open(file);
  try {
    if ((await handle.stat()).size > limit) return undefined;
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of handle.createReadStream({
      autoClose: false,
      highWaterMark: MEGABYTE,
    })) {
      size += (chunk as Buffer).length;
      if (size > limit) return undefined;
      chunks.push(chunk as Buffer);
    }
    return Buffer.concat(chunks);
  } finally {
    await handle.close();
  }
}

/** Undefined once a fault is logged. */
export async function readBytes(
  { file, maxMegabytes = MAX_MEGABYTES }: Source,
  log: FaultLog,
): Promise<Buffer | undefined> {
  try {
    const bytes = await readUpTo(file, maxMegabytes * MEGABYTE);
    if (!bytes)
      log.add({
        file,
        problem: `the file is too large: the limit is ${maxMegabytes} MB`,
        cure: 'Cut it down to the airport and the period that you plan',
      });
    return bytes;
  } catch (error) {
    const code = (error as NodeJS.ErrnoException).code ?? 'unknown error';
    const [problem, cure] = READ_PROBLEMS.get(code) ?? [
      `the file cannot be read (${code})`,
      'Check the path',
    ];
    log.add({ file, problem, cure });
    return undefined;
  }
}

function markedEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  if (start === 'fffe0000') return 'utf-32le';
  if (start === '0000feff') return 'utf-32be';
  const [first, second] = bytes;
  // Without a byte-order mark, UTF-16 shows in the zero byte of its first Latin letter.
  if (start.startsWith('fffe') || (first > 0 && second === 0)) return 'utf-16le';
  if (start.startsWith('feff') || (first === 0 && second > 0)) return 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : undefined;
}

/** The text with `\n` line ends; undefined once a fault is logged. */
export function decodeText(bytes: Buffer, source: Source, log: FaultLog): string | undefined {
  const chosen = markedEncoding(bytes) ?? source.encoding;
  if (chosen) {
    const text = iconv.decode(bytes, chosen);
    // Old programs end a file with Ctrl-Z.
    return (text.endsWith('\x1a') ? text.slice(0, -1) : text).replace(/\r+\n?/g, (ends) =>
      ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length),
    );
  }
  const lossy = bytes.toString('utf8');
  const settable = source.inScenario ?? source.byFlags;
  log.add({
    file: source.file,
    row: lineAt(lossy, lossy.indexOf('\uFFFD')),
    problem: 'the text is not UTF-8, and its code page cannot be told from the file',
    cure: `Save it as UTF-8${settable ? `, or name the code page, such as ${howToSet(source, 'encoding', 'windows-1252')}` : ''}`,
  });
  return undefined;
}

/** The line, counted from 1, that holds this offset. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let end = text.indexOf('\n'); end >= 0 && end < offset; end = text.indexOf('\n', end + 1))
    line++;
  return line;
}

/** The file's text with `\n` line ends; undefined once a fault is logged. */
export async function readText(source: Source, log: FaultLog): Promise<string | undefined> {
  const bytes = await readBytes(source, log);
  return bytes && decodeText(bytes, source, log);
}

export const isEncoding = (name: string): boolean => iconv.encodingExists(name);
