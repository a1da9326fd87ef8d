import { stringify } from 'csv-stringify/sync';
import type { Cell as XlsxCell } from 'write-excel-file/universal';
import { guard, GUARDED } from './formula-guard';

/** A date and time as a clock shows it: `TimeZone.wallClock` of an instant. */
export interface WallClockCell {
  readonly wallClock: number;
}
export type Cell = string | number | WallClockCell | undefined;
/** The first row is the header. */
type Rows = readonly (readonly Cell[])[];

export interface Sheet {
  /** At most 31 characters, and none of `[]/\:*?`. */
  readonly name: string;
  readonly rows: Rows;
}

const [MIN_WIDTH, MAX_WIDTH] = [8, 60];

const dateOf = ({ wallClock }: WallClockCell) => new Date(wallClock * 60_000);
const plain = (cell: Cell) =>
  typeof cell === 'object' ? dateOf(cell).toISOString().slice(0, 16) : cell;

/** Text stays text in a spreadsheet, and `readTable` gives it back, trimmed. */
export const formatCsv = (rows: Rows): string =>
  stringify(
    rows.map((row) => row.map((cell) => (typeof cell === 'string' ? guard(cell) : plain(cell)))),
    // Some spreadsheets would split at a semicolon or tab, and run what follows.
    { quoted_match: [GUARDED, /[;\t]/] },
  );

const escaped = (character: string) =>
  `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;

/** A workbook spells `_xHHHH_` for the characters that XML cannot hold, and for that underscore. */
function escapeText(text: string): string {
  // The library looks texts up in a plain object, where it would find "constructor".
  if (text in Object.prototype) return text.replace(/[a-z]/, escaped);
  return text.replace(/_(?=x[\da-f]{4})|(?![\n\t])[\p{Cc}\uFFFD-\uFFFF]/giu, escaped);
}

function xlsxCell(cell: Cell, header: boolean): XlsxCell {
  if (cell === undefined || cell === '') return null;
  const style = header ? ({ fontWeight: 'bold' } as const) : {};
  if (typeof cell === 'number') return { ...style, type: Number, value: cell };
  if (typeof cell === 'string')
    return { ...style, type: String, value: escapeText(cell), format: '@' };
  return { ...style, type: Date, value: dateOf(cell), format: 'yyyy-mm-dd hh:mm' };
}

function widthsOf(rows: Rows): { width: number }[] {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [column, cell] of row.entries())
      widths[column] = Math.max(widths.at(column) ?? MIN_WIDTH, String(plain(cell) ?? '').length);
  }
  return widths.map((width) => ({ width: Math.min(width + 2, MAX_WIDTH) }));
}

export async function formatXlsx(sheets: readonly Sheet[]): Promise<Uint8Array> {
  const { default: writeWorkbook } = await import('write-excel-file/universal');
  const workbook = await writeWorkbook(
    sheets.map(({ name, rows }) => ({
      sheet: name,
      data: rows.map((row, index) => row.map((cell) => xlsxCell(cell, index === 0))),
      columns: widthsOf(rows),
      stickyRowsCount: 1,
    })),
  ).toBlob();
  return new Uint8Array(await workbook.arrayBuffer());
}
