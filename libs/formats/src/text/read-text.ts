import iconv from 'iconv-lite';
import { isUtf8 } from 'node:buffer';
import { readFile } from 'node:fs/promises';
import type { FaultLog } from '../fault-log';

export interface Source {
  readonly file: string;
  /** For a file that is neither UTF-8 nor UTF-16. */
  readonly encoding?: string;
  /** Whether a scenario names the file, and so could name its encoding. */
  readonly inScenario?: boolean;
}

const READ_PROBLEMS = new Map([
  ['ENOENT', ['there is no such file', 'Check the path; those in a scenario are relative to it']],
  ['ENOTDIR', ['there is no such file', 'Check the path; those in a scenario are relative to it']],
  ['EISDIR', ['this is a folder, not a file', 'Name the file inside it']],
  ['EACCES', ['the file may not be read', 'Check its permissions']],
]);

function markedEncoding(bytes: Buffer): string | undefined {
  const [first, second] = bytes;
  // Without a byte-order mark, UTF-16 shows in the zero byte of its first Latin letter.
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : undefined;
}

/** The file's text with `\n` line ends; undefined once a fault is logged. */
export async function readText(
  { file, encoding, inScenario }: Source,
  log: FaultLog,
): Promise<string | undefined> {
  let bytes: Buffer;
  try {
    bytes = await readFile(file);
  } catch (error) {
    const code = (error as NodeJS.ErrnoException).code ?? 'unknown error';
    const [problem, cure] = READ_PROBLEMS.get(code) ?? [
      `the file cannot be read (${code})`,
      'Check the path',
    ];
    log.add({ file, problem, cure });
    return undefined;
  }
  const chosen = markedEncoding(bytes) ?? encoding;
  if (chosen) return iconv.decode(bytes, chosen).replace(/\r+\n|\r/g, '\n');
  const lines = bytes.toString('utf8').split('\n');
  log.add({
    file,
    row: lines.findIndex((line) => line.includes('\uFFFD')) + 1,
    problem: 'the text is not UTF-8, and its code page cannot be told from the file',
    cure: `Save it as UTF-8${inScenario ? ', or name the code page in the scenario, such as "encoding": "windows-1252"' : ''}`,
  });
  return undefined;
}

export const isEncoding = (name: string): boolean => iconv.encodingExists(name);
