import {
  CODE_WINGSPANS,
  metres,
  sizeOfType,
  sizeOfWingspan,
  sizeWithin,
  type Metres,
} from '@standplan/domain';
import { codeLetterIn, parseWingspan, wingspanIn } from '@standplan/tables';
import { orBlank, sizeOfBody } from '../columns/cell-values';
import type { ScheduleRow } from '../columns/columns';
import type { ListedFlight } from '../listed-flight';
import type { Reading } from '../reading';

export type Aircraft = Pick<ListedFlight, 'size' | 'bodySize' | 'wingspan' | 'length'>;

const [LEAST_METRES, MOST_METRES] = [5, 100];
const METRES_CURE = `Write ${LEAST_METRES} to ${MOST_METRES} metres, like 36, or feet like 118 ft`;

function measureIn(cell: string): Metres | undefined {
  const value = codeLetterIn(cell) ? undefined : parseWingspan(cell);
  return value && value >= LEAST_METRES && value <= MOST_METRES ? value : undefined;
}

function lengthIn(row: ScheduleRow, own: boolean, reading: Reading): Metres | undefined {
  const text = orBlank(row.text('aircraft_length'));
  if (!text) return undefined;
  const length = measureIn(text);
  if (length) return length;
  if (own) row.reject('aircraft_length', text, 'is not a length', METRES_CURE);
  else reading.guess(row, 'an aircraft length that cannot be read is not used', METRES_CURE);
  return undefined;
}

function statedSize(row: ScheduleRow, size: string): number | undefined {
  const letter = codeLetterIn(size);
  if (letter) return sizeWithin(CODE_WINGSPANS[letter]);
  const cure = 'Write a whole number from 1 to 12 or a code letter, or leave it to aircraft_type';
  return size && !sizeOfBody(size) ? row.size('size', size, cure) : undefined;
}

/** Read once for a row, so that a fault is logged once. */
export function aircraftIn(row: ScheduleRow, own: boolean, reading: Reading): Aircraft {
  const sizeCell = own ? row.text('size') : orBlank(row.text('size'));
  const [size, length] = [statedSize(row, sizeCell), lengthIn(row, own, reading)];
  const span = orBlank(row.text('wingspan'));
  const known = size ?? (own && span ? sizeOfType(row.text('aircraft_type').toUpperCase()) : 0);
  if (span && !known) {
    const wingspan = metres(wingspanIn(row, 'wingspan'));
    return { size: sizeOfWingspan(wingspan), wingspan, length };
  }
  // The size is known without it, so the stay can be planned.
  const wingspan = span ? measureIn(span) : undefined;
  if (span && !wingspan)
    reading.guess(row, 'a wingspan that cannot be read is not used', METRES_CURE);
  if (wingspan && known && sizeOfWingspan(wingspan) > known)
    reading.guess(
      row,
      'the wingspan is too wide for the size group, which decides the stands that fit',
      'Give the larger group under size, or correct the wingspan',
    );
  if (size) return { size, wingspan, length };
  const body = sizeCell || row.text('body') || (own ? '' : row.text('aircraft_type'));
  return { bodySize: sizeOfBody(body), wingspan, length };
}
