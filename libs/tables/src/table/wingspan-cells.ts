import { CODE_WINGSPANS, metres, type Metres } from '@standplan/domain';
import { parseDecimal, type Row } from './row';

type CodeLetter = keyof typeof CODE_WINGSPANS;

const METRES_PER_FOOT = 0.3048;
const [LEAST, MOST] = [5, 100];
const MAX_LIMIT_METRES = 1000;
const UNIT = /(?<=\d)\s?(m|metres?|meters?|ft|feet|')$/i;

/** The letter in C, Code C or 4E. */
export const codeLetterIn = (cell: string) =>
  /^(?:(?:icao|code|cat) ?){0,2}[1-4]?([a-f])$/i.exec(cell)?.[1].toUpperCase() as
    CodeLetter | undefined;

export const hasLengthUnit = (cell: string) => UNIT.test(cell);

/** From 36, 35,8 m or 118 ft; NaN from anything else. */
function metresIn(text: string): number {
  const value = parseDecimal(text.replace(UNIT, ''));
  // To the decimetre, as limits in feet are rounded metres: 118 ft is code C.
  return /[t']$/i.test(text) ? Math.round(value * METRES_PER_FOOT * 10) / 10 : value;
}

/** A layout's limit: a code letter or a length. */
export function parseWingspan(text = ''): Metres | undefined {
  const letter = codeLetterIn(text.trim());
  const value = letter ? CODE_WINGSPANS[letter] : metresIn(text.trim());
  return value >= 0 && value <= MAX_LIMIT_METRES ? metres(value) : undefined;
}

export function wingspanIn<Column extends string>(row: Row<Column>, column: Column): number {
  const text = row.text(column);
  const wingspan = metresIn(text);
  if (wingspan >= LEAST && wingspan <= MOST) return wingspan;
  row.reject(
    column,
    text,
    'is not a wingspan',
    `Write ${LEAST} to ${MOST} metres, like 36, or feet like 118 ft`,
  );
  return LEAST;
}
