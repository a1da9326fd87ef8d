import type { CODE_WINGSPANS } from '@standplan/domain';
import { parseDecimal, type Row } from '../table/row';

type CodeLetter = keyof typeof CODE_WINGSPANS;

const METRES_PER_FOOT = 0.3048;
const [LEAST, MOST] = [5, 100];

/** The letter in C, Code C or 4E. */
export const codeLetterIn = (cell: string) =>
  /^(?:(?:icao|code|cat) ?){0,2}[1-4]?([a-f])$/i.exec(cell)?.[1].toUpperCase() as
    CodeLetter | undefined;

export const hasLengthUnit = (cell: string) => /\d ?(m|metres?|meters?|ft|feet)$/i.test(cell);

/** In metres, from 36, 35,8 m or 118 ft. */
export function wingspanIn<Column extends string>(row: Row<Column>, column: Column): number {
  const text = row.text(column);
  const value = parseDecimal(text.replace(/ ?(m|metres?|meters?|ft|feet)$/i, ''));
  // To the decimetre, as limits in feet are rounded metres: 118 ft is code C.
  const wingspan = /t$/i.test(text) ? Math.round(value * METRES_PER_FOOT * 10) / 10 : value;
  if (wingspan >= LEAST && wingspan <= MOST) return wingspan;
  row.reject(
    column,
    text,
    'is not a wingspan',
    `Write ${LEAST} to ${MOST} metres, like 36, or feet like 118 ft`,
  );
  return LEAST;
}
