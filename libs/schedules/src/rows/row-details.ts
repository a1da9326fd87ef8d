import {
  CODE_WINGSPANS,
  metres,
  minutes,
  sizeOfType,
  sizeOfWingspan,
  sizeWithin,
  type MovementKind,
} from '@standplan/domain';
import { codeLetterIn, wingspanIn } from '@standplan/tables';
import {
  airlineOf,
  airportIn,
  asName,
  isYes,
  keyOf,
  orBlank,
  saysCancelled,
  saysDiverted,
  sizeOfBody,
  trafficIn,
} from '../columns/cell-values';
import { columnOf, type Field, type ScheduleColumn, type ScheduleRow } from '../columns/columns';
import type { Flight } from '../flight';

export type Aircraft = Pick<Flight, 'size' | 'bodySize'>;

/** Read once for a row, so that a fault is logged once. */
export function aircraftIn(row: ScheduleRow, own: boolean): Aircraft {
  const size = own ? row.text('size') : orBlank(row.text('size'));
  const letter = codeLetterIn(size);
  if (letter) return { size: sizeWithin(CODE_WINGSPANS[letter]) };
  const cure = 'Write a whole number from 1 to 12 or a code letter, or leave it to aircraft_type';
  if (size && !sizeOfBody(size)) return { size: row.size('size', size, cure) };
  const typed = own && sizeOfType(row.text('aircraft_type').toUpperCase());
  if (orBlank(row.text('wingspan')) && !typed)
    return { size: sizeOfWingspan(metres(wingspanIn(row, 'wingspan'))) };
  return {
    bodySize: sizeOfBody(size || row.text('body') || (own ? '' : row.text('aircraft_type'))),
  };
}

/** A flight with no time yet. Our own form is taken at its word: nothing is a placeholder or derived. */
export function detailsOf(
  row: ScheduleRow,
  kind: MovementKind,
  aircraft: Aircraft,
  own: boolean,
): Flight {
  const text = (column: ScheduleColumn) =>
    own ? row.text(column) : asName(orBlank(row.text(column)));
  const field = (name: Field) =>
    (own && row.has(columnOf(name)) ? '' : text(columnOf(name, kind))) || text(columnOf(name));
  const [airline, flight] = [field('airline'), field('flight').replace(/\s+/g, '')];
  const number =
    /^\d{1,4}[A-Z]?$/.test(flight) && /^\w{2,3}$/.test(airline) ? airline + flight : flight;
  const link = field('link');
  const node = row.text(kind === 'arrival' ? 'arrival_from' : 'departure_to');
  const towed = node.toLowerCase() === 'none';
  const airport = text(kind === 'arrival' ? 'origin' : 'destination');
  const operatedAs = text('operated_as');
  return {
    size: aircraft.size,
    bodySize: aircraft.bodySize,
    kind,
    // Adding keys to a copy later would be many times slower than changing them.
    time: minutes(NaN),
    day: NaN,
    row,
    id: text('id'),
    number,
    airline: airline || (own ? '' : (airlineOf(number) ?? '')),
    airlineGuessed: !airline,
    aircraftType: asName(field('aircraft_type')).toUpperCase(),
    registration: field('registration'),
    link: link === '0' ? '' : link,
    stand: field('stand'),
    pinnedStand: text('pinned_stand'),
    terminal: field('terminal'),
    airport: own ? airport : airportIn(airport || text('airport')),
    traffic: own ? undefined : trafficIn(field('traffic')),
    needs: row.list('needs'),
    tags: row.list('tags'),
    runwayNode: node && !towed ? node : undefined,
    towed,
    cancelled:
      isYes(text('cancelled')) ||
      [field('status'), field('estimated'), field('actual')].some(saysCancelled) ||
      (kind === 'arrival' && saysDiverted(field('status'))),
    codeshare:
      isYes(text('codeshare')) ||
      /^(is ?)?code-?shared?$/i.test(text('codeshare')) ||
      (operatedAs !== '' && keyOf(operatedAs) !== keyOf(number)),
  };
}
