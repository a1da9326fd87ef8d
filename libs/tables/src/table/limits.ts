import type { FaultLog } from '../fault-log';

/** What one table may hold. A large hub's year has some 500,000 movements. */
export const TABLE_LIMITS = {
  megabytes: 64,
  /** Of a workbook's XML, once it is unpacked. */
  unpackedMegabytes: 128,
  /** Times the size of the file, past the first 8 MB. Real sheets come to some 10 or 20. */
  unpackedRatio: 100,
  rows: 500_000,
  columns: 1000,
  cells: 20_000_000,
  sheets: 400,
  /** Files inside a workbook. */
  parts: 2000,
  nesting: 64,
} as const;

/** Ends the reading of a file at once. */
export class Refusal extends Error {
  constructor(
    problem: string,
    readonly cure: string,
    readonly row?: number,
  ) {
    super(problem);
  }
}

export function refuseOver(
  limit: number,
  count: number,
  what: string,
  cure = 'Save just the rows and columns that you need as a new file',
): void {
  if (count <= limit) return;
  throw new Refusal(
    `the file is too large: the limit is ${limit.toLocaleString('en')} ${what}`,
    cure,
  );
}

/** What `read` gives; undefined if it refuses the file, which is then logged. */
export async function unlessRefused<T>(
  file: string,
  log: FaultLog,
  read: () => T | Promise<T>,
): Promise<T | undefined> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    log.add({ file, row: error.row, problem: error.message, cure: error.cure });
    return undefined;
  }
}
