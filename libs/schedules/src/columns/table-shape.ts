import { MOVEMENT_KINDS, type MovementKind } from '@standplan/domain';
import { MINUTES_PER_DAY } from '@standplan/tables';
import { chooseAirport } from '../choose-airport';
import type { Reading } from '../reading';
import { timeCell } from '../rows/row-times';
import { airportIn, directionIn, orBlank } from './cell-values';
import { columnOf, timeColumns, type ScheduleRow } from './columns';

export interface RowShape {
  /** The times that the row has, in the order in which they happen. */
  readonly timed: readonly MovementKind[];
  /** Those of them that are at the airport. */
  readonly here: readonly MovementKind[];
}

const SAMPLE_ROWS = 200;
const LEG = ['departure', 'arrival'] as const;

export const TURNAROUND: RowShape = { timed: MOVEMENT_KINDS, here: MOVEMENT_KINDS };
export const isTurnaroundRow = (shape?: RowShape) => shape?.here.join() === TURNAROUND.here.join();
const only = (...sides: MovementKind[]): RowShape => ({ timed: sides, here: sides });

const endsOf = (row: ScheduleRow) =>
  (['origin', 'destination'] as const).map((end) => airportIn(orBlank(row.text(end))));

function landsAfterLeaving(row: ScheduleRow): boolean {
  const [arrival, departure] = MOVEMENT_KINDS.map((side) => {
    const cell = timeCell(row, side);
    const stamp = cell && row.peekStamp(cell.column);
    const day = stamp?.day ?? row.peekStamp(columnOf('date', side))?.day;
    return { day, clock: (stamp?.clock ?? NaN) - (stamp?.offset ?? 0) };
  });
  const days = (arrival.day ?? NaN) - (departure.day ?? NaN) || 0;
  return days * MINUTES_PER_DAY + arrival.clock > departure.clock;
}

/** Whether a row is a flight between two airports. A turnaround has the same columns. */
function holdsLegs(rows: readonly ScheduleRow[], { settings }: Reading): boolean {
  const [first] = rows;
  if (first.has('arrival_flight') && first.has('departure_flight')) return false;
  const sample = rows.slice(0, SAMPLE_ROWS);
  const most = (test: (row: ScheduleRow) => boolean) =>
    sample.filter(test).length * 2 > sample.length;
  if (!most((row) => endsOf(row).every(Boolean) && new Set(endsOf(row)).size === 2)) return false;
  const sided = MOVEMENT_KINDS.some((side) =>
    timeColumns(side).some((column) => first.has(column)),
  );
  const airport = airportIn(settings.airport ?? '');
  return !sided || most(landsAfterLeaving) || most((row) => endsOf(row).includes(airport));
}

function legShape(row: ScheduleRow, airport: string): RowShape | undefined {
  const here = LEG.filter((_, index) => endsOf(row)[index] === airport);
  if (here.length === 0) return undefined;
  const timed = LEG.filter((side) => timeCell(row, side));
  return timed.length > 0
    ? { timed, here: here.filter((side) => timed.includes(side)) }
    : only(here[0]);
}

function shapeByCells(row: ScheduleRow, tableSide?: MovementKind): RowShape {
  const sides = MOVEMENT_KINDS.filter((side) => timeCell(row, side));
  if (sides.length === 0 && !timeCell(row, undefined)) return only();
  const written = row.text('direction');
  const [origin, destination] = endsOf(row);
  const stated = directionIn(written) ?? tableSide;
  // An arrival's row may have the time at which it left the other airport, and so its date.
  if (stated)
    return sides.length === 2 && !row.has('date') ? { timed: LEG, here: [stated] } : only(stated);
  if (sides.length > 0) return only(...sides);
  if (!written && !origin !== !destination) return only(origin ? 'arrival' : 'departure');
  row.reject('direction', written, 'is not known', 'Write A for an arrival or D for a departure');
  return only();
}

/**
 * Tells what each row holds: a turnaround, an arrival, a departure or, if undefined, a leg
 * between other airports. `tableSide` is for a table of only arrivals or only departures.
 */
export function shapeReader(
  rows: readonly ScheduleRow[],
  tableSide: MovementKind | undefined,
  reading: Reading,
): (row: ScheduleRow) => RowShape | undefined {
  if (rows.length === 0 || tableSide || rows[0].has('direction') || !holdsLegs(rows, reading))
    return (row) => shapeByCells(row, tableSide);
  const airport = chooseAirport(rows.map(endsOf), reading);
  return (row) => legShape(row, airport);
}
