import { CsvError, parse, type Options } from 'csv-parse/sync';
import type { FaultLog } from '../fault-log';
import { unguard } from './formula-guard';

export interface RawRow {
  readonly line: number;
  readonly cells: readonly string[];
}

export const DELIMITERS = [',', ';', '\t'];

function split(text: string, delimiter: string, options: Options): RawRow[] {
  const rows: RawRow[] = [];
  // Asking about quotes cell by cell is slow, and only guarded cells need it.
  const guarded = text.includes(`"'`);
  parse(text, {
    cast: guarded && ((cell, { quoting }) => (quoting ? unguard(cell) : cell.trim())),
    delimiter,
    relax_column_count: true,
    relax_quotes: true,
    // Lets a quoted cell have spaces around it, but would swallow tabs that separate empty cells.
    ltrim: delimiter !== '\t',
    on_record: (record: string[], { lines }) => {
      const breaks = record.join('').split('\n').length - 1;
      rows.push({
        line: lines - breaks,
        cells: guarded ? record : record.map((cell) => cell.trim()),
      });
      return null;
    },
    ...options,
  });
  return rows;
}

/** The first rows as they would read with this delimiter. */
export const previewCsv = (text: string, delimiter: string, rows: number) =>
  split(text, delimiter, { to_line: rows, skip_records_with_error: true });

export function readCsv(
  file: string,
  text: string,
  delimiter: string,
  log: FaultLog,
): RawRow[] | undefined {
  try {
    return split(text, delimiter, {});
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const lastGood = split(text, delimiter, { skip_records_with_error: true }).at(-1);
    log.add({
      file,
      row: (lastGood?.line ?? 0) + 1,
      problem: 'a quotation mark opens a cell and nothing closes it',
      cure: 'Close the quote, and write a quotation mark inside a cell twice',
    });
    return undefined;
  }
}
