import { CsvError, parse, type Options } from 'csv-parse/sync';
import { lineAt } from '../text/read-text';
import { unguard } from './formula-guard';
import { Refusal, refuseOver, TABLE_LIMITS } from './limits';

export interface RawRow {
  readonly line: number;
  readonly cells: readonly string[];
}

export const DELIMITERS = [',', ';', '\t', '|'];
const PREVIEW_CHARACTERS = 200_000;

/** Adds the rows that are not empty to `rows`, up to any error. */
function split(text: string, delimiter: string, options: Options, rows: RawRow[]): void {
  // Asking about quotes cell by cell is slow, and only guarded cells need it.
  const guarded = text.includes(`"'`);
  parse(text, {
    delimiter,
    record_delimiter: '\n',
    relax_column_count: true,
    relax_quotes: true,
    skip_empty_lines: true,
    // Lets a quoted cell have spaces around it, but would swallow tabs that separate empty cells.
    ltrim: delimiter !== '\t',
    // What lies past the limit stays in one cell, which costs far less than millions of them.
    ignore_last_delimiters: TABLE_LIMITS.columns + 1,
    cast: guarded && ((cell, { quoting }) => (quoting ? unguard(cell) : cell.trim())),
    on_record: (record: string[], { lines }) => {
      const cells = guarded ? record : record.map((cell) => cell.trim());
      const breaks = lineAt(record.join(''), Infinity) - 1;
      if (cells.some(Boolean)) rows.push({ line: lines - breaks, cells });
      return null;
    },
    ...options,
  });
}

/** The first rows as they would read with this delimiter. */
export function previewCsv(text: string, delimiter: string, lines: number): RawRow[] {
  const rows: RawRow[] = [];
  const options = { to_line: lines, skip_records_with_error: true };
  split(text.slice(0, PREVIEW_CHARACTERS), delimiter, options, rows);
  return rows;
}

/** Counting is many times quicker than parsing. */
function refuseTooManyCells(text: string, delimiter: string): void {
  let cells = 0;
  for (let at = text.indexOf(delimiter); at >= 0; at = text.indexOf(delimiter, at + 1))
    refuseOver(TABLE_LIMITS.cells, ++cells, 'cells');
}

/** Throws a `Refusal` for a text that is too large or cannot be split. */
export function readCsv(text: string, delimiter: string): RawRow[] {
  refuseTooManyCells(text, delimiter);
  const rows: RawRow[] = [];
  try {
    split(text, delimiter, {}, rows);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new Refusal(
      'a quotation mark opens a cell and nothing closes it',
      'Close the quote, and write a quotation mark inside a cell twice',
      (rows.at(-1)?.line ?? 0) + 1,
    );
  }
  for (const { cells } of rows) {
    const beyond = cells.at(TABLE_LIMITS.columns)?.replaceAll(delimiter, '');
    if (beyond) refuseOver(TABLE_LIMITS.columns, Infinity, 'columns');
  }
  return rows;
}
