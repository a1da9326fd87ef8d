import type { RawRow } from './read-csv';

const TOTAL = /^((grand|sub) ?)?(totals?|summe|gesamt|合计|总计):?$/i;
const NOTE =
  /^(totals?|sum|count|page|generated|printed|exported|created|report|source|notes?|end|copyright|\d+ (rows?|records?|flights?))(?![\p{L}\d])|^[#*©(=_-]/iu;

/**
 * The rows at the end that are totals or notes. A last row that has merely been cut short is not
 * one, so that it is still reported as a fault.
 */
export function footersOf(
  body: readonly RawRow[],
  lacksValues: (row: RawRow) => boolean,
): readonly RawRow[] {
  const isFooter = (row: RawRow, index: number) => {
    const filled = row.cells.filter(Boolean);
    if (TOTAL.test(filled[0]) && (filled.length <= 2 || lacksValues(row))) return true;
    if (filled.length > 3 || !lacksValues(row)) return false;
    const apart = index > 0 && body[index - 1].line < row.line - 1;
    const prose = filled[0].split(' ', 3).length === 3;
    return (
      NOTE.test(filled[0]) || (row.cells.length === 1 && apart) || (filled.length === 1 && prose)
    );
  };
  return body.slice(body.findLastIndex((row, index) => !isFooter(row, index)) + 1);
}
