import { SaxesParser } from 'saxes';
import { refuseOver, TABLE_LIMITS } from './limits';

/** The last row of a spreadsheet. Formats alone often reach it. */
const LAST_ROW = 2 ** 20;

const columnNumber = (address: string) =>
  Array.from(/^\D*/.exec(address)?.[0] ?? '').reduce(
    (number, letter) => number * 26 + letter.charCodeAt(0) - 64,
    0,
  );

/**
 * Refuses XML that is malformed or deeply nested, and sheets that would be huge: the library fills
 * in every cell up to the furthest, so one far-off cell in a tiny file could exhaust the memory.
 */
export function vetSheets(parts: Iterable<Buffer>): void {
  let cellsBefore = 0;
  for (const part of parts) {
    let [depth, row, column, rows, columns, lastRow] = [0, 0, 0, 0, 0, 0];
    const parser = new SaxesParser({ position: false });
    parser.on('closetag', () => depth--);
    parser.on('opentag', ({ name, attributes }) => {
      refuseOver(TABLE_LIMITS.nesting, ++depth, 'levels of nesting');
      const tag = name.slice(name.indexOf(':') + 1);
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
