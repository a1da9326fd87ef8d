import type { RawRow } from './read-csv';

const TOTAL = /^((grand|sub) ?)?(totals?|summe|gesamt|合计|总计):?$/i;
const NOTE =
  /^(totals?|sum|count|page|generated|printed|exported|created|report|source|notes?|end|copyright|\d+ (rows?|records?|flights?))(?![\p{L}\d])|^[#*©(=_-]/iu;

const RULE = /^[-=_`~]+$/;
const UNIT = /^(-|[([]?(m|ft|min|hh:?mm|local|lt|utc|gmt|iata|icao)[)\]]?)$/i;

/** A line drawn with dashes, or the units below the header. */
export const isDecoration = ({ cells }: RawRow, index: number) =>
  cells.every((cell) => !cell || RULE.test(cell) || (index === 0 && UNIT.test(cell))) &&
  // One short cell could be a name, such as that of stand M.
  cells.some((cell) => RULE.test(cell) || /^[([]|^(utc|gmt|local)$/i.test(cell));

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
    if (
      TOTAL.test(filled[0]) &&
      (filled.slice(1).every((cell) => /^[\d\s.,]+$/.test(cell)) || lacksValues(row))
    )
      return true;
    if (filled.length > 3 || !lacksValues(row)) return false;
    const apart = index > 0 && body[index - 1].line < row.line - 1;
    const prose = filled[0].split(' ', 3).length === 3;
    return (
      NOTE.test(filled[0]) || (row.cells.length === 1 && apart) || (filled.length === 1 && prose)
    );
  };
  return body.slice(body.findLastIndex((row, index) => !isFooter(row, index)) + 1);
}
