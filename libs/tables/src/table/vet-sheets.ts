import { SaxesParser } from 'saxes';
import { MEGABYTE } from '../text/read-text';
import { refuseOver, TABLE_LIMITS } from './limits';

/** The last row of a spreadsheet. Formats alone often reach it. */
const LAST_ROW = 2 ** 20;

const columnNumber = (address: string) =>
  Array.from(/^\D*/.exec(address)?.[0] ?? '').reduce(
    (number, letter) => number * 26 + letter.charCodeAt(0) - 64,
    0,
  );

const columnName = (number: number): string =>
  number > 0
    ? columnName(Math.floor((number - 1) / 26)) + String.fromCharCode(65 + ((number - 1) % 26))
    : '';

/** Programs that stream a sheet may leave out the cells' addresses, which the library needs. */
export function withAddresses(part: Buffer): Buffer {
  const xml = part.toString();
  if (!/<(\w{1,9}:)?c(?=[\s/>])(?![^<>]*\sr=)/.test(xml)) return part;
  let [row, column, cells] = [0, 0, 0];
  const addressed = xml.replace(
    /<(?:\w{1,9}:)?(row|c)(?=[\s/>])(?=[^<>]*?\sr=["'](\w+)|)/g,
    (start, tag, address?: string) => {
      if (tag === 'row') [row, column] = [Number(address ?? row + 1), 0];
      else column = address ? columnNumber(address) : column + 1;
      refuseOver(TABLE_LIMITS.cells, ++cells, 'cells');
      if (address) return start;
      refuseOver(TABLE_LIMITS.rows, row, 'rows');
      refuseOver(TABLE_LIMITS.columns, column, 'columns');
      return `${start} r="${columnName(column)}${row}"`;
    },
  );
  return Buffer.from(addressed);
}

/** The library's time grows with the square of such a stretch. A cell holds 32,767 characters. */
function refuseLongText(part: Buffer): void {
  for (let at = 0; at + MEGABYTE < part.length; at += MEGABYTE) {
    if (!part.subarray(at, at + MEGABYTE).includes('<')) refuseOver(1, Infinity, 'MB in one cell');
  }
}

/**
 * Refuses XML that is malformed or deeply nested, and sheets that would be huge: the library fills
 * in every cell up to the furthest, so one far-off cell in a tiny file could exhaust the memory.
 */
export function vetSheets(parts: Iterable<Buffer>): void {
  let [cellsBefore, sheets] = [0, 0];
  for (const part of parts) {
    refuseLongText(part);
    let [depth, row, column, rows, columns, lastRow] = [0, 0, 0, 0, 0, 0];
    const parser = new SaxesParser({ position: false });
    parser.on('closetag', () => depth--);
    parser.on('opentag', ({ name, attributes }) => {
      refuseOver(TABLE_LIMITS.nesting, ++depth, 'levels of nesting');
      const tag = name.slice(name.indexOf(':') + 1);
      if (tag === 'sheet') refuseOver(TABLE_LIMITS.sheets, ++sheets, 'sheets');
      const address = attributes.r as string | undefined;
      if (tag === 'row') row = address ? Number(address) : row + 1;
      else if (tag === 'c' && address) {
        column = columnNumber(address);
        row = Math.max(row, Number(/\d.*/s.exec(address)?.[0]));
      } else if (tag === 'v' || tag === 'is') [rows, columns] = [row, Math.max(columns, column)];
      else return;
      lastRow = Math.max(lastRow, row);
      refuseOver(TABLE_LIMITS.rows, lastRow <= LAST_ROW ? rows : Infinity, 'rows');
      refuseOver(TABLE_LIMITS.columns, columns, 'columns');
      refuseOver(TABLE_LIMITS.cells, cellsBefore + rows * columns + lastRow, 'cells');
    });
    parser.write(part.toString()).close();
    cellsBefore += rows * columns + lastRow;
  }
}
