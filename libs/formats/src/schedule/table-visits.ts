import { renamedColumns } from '../table/find-tables';
import { Refusal } from '../table/limits';
import { rowsOf } from '../table/read-table';
import { withoutRepeats } from '../table/row';
import { orBlank } from './cell-values';
import { SCHEDULE, type ScheduleTable } from './choose-tables';
import {
  columnOf,
  OWN_FORM,
  SIDES,
  timeColumns,
  type ScheduleColumn,
  type ScheduleRow,
} from './columns';
import type { Flight, Visit } from './flight';
import { PeriodExpander, weekdaysIn, type Period } from './period';
import type { Reading } from './reading';
import { isUtcHeading } from './recognise-headings';
import { aircraftIn, detailsOf } from './row-details';
import { RowTimes, TIME_ORDERS, timeCell, type TimeContext } from './row-times';
import { isTurnaroundRow, shapeReader, TURNAROUND, type RowShape } from './table-shape';

/** Standplan's own form, in which a row that makes no stay is a fault. */
export const isOwnForm = ({ ownNames }: ScheduleTable) =>
  OWN_FORM.every((column) => ownNames.has(column));

function periodOf(row: ScheduleRow): Period | undefined {
  const [from, to] = (['valid_from', 'valid_to'] as const).map((column) => {
    const stamp = row.stamp(column);
    if (stamp && stamp.day === undefined)
      row.reject(column, row.text(column), 'is not a date', 'Write it like 2026-08-30');
    return stamp?.day;
  });
  const weekdays = weekdaysIn(row.has('days') ? row.text('days') : 'daily');
  if (!weekdays)
    row.reject(
      'days',
      row.text('days'),
      'are not days of the week',
      'Write them like 1.3.5.., where 1 is Monday',
    );
  if (from === undefined || to === undefined || !weekdays) return undefined;
  if (to < from) row.fault('the period ends before it begins', 'Correct the dates');
  return { from, to, weekdays };
}

/** A turnaround that runs backwards by one kind of time may not by another, as after a swap. */
function timesOf(times: RowTimes, row: ScheduleRow, shape: RowShape, reading: Reading) {
  const by = (choice: keyof typeof TIME_ORDERS) =>
    shape.here.map((side) => times.timeOf(side, TIME_ORDERS[choice]));
  const asked = reading.settings.times ?? 'scheduled';
  const first = by(asked);
  if (!isTurnaroundRow(shape) || !(first[1] <= first[0])) return first;
  const second = by(asked === 'scheduled' ? 'actual' : 'scheduled');
  if (!(second[1] > second[0])) return first;
  reading.guess(
    row,
    `by its ${asked} times the aircraft leaves before it arrives, so its other times are used`,
  );
  return second;
}

function noteColumns(table: ScheduleTable, reading: Reading): void {
  reading.headings.push(...renamedColumns(table));
  const kinds = (['time', 'estimated', 'actual'] as const).filter((field) =>
    SIDES.some((side) => table.columns.has(columnOf(field, side))),
  );
  if (kinds.length > 1 && !reading.settings.times && !isOwnForm(table))
    reading.note(
      `of several kinds of time, the ${kinds[0] === 'time' ? 'scheduled' : kinds[0]} ones are used where a row has them`,
      `For the others, give ${reading.howToSet('times', kinds[kinds.length - 1])}`,
    );
}

/** One message for a table of times alone, in place of one for every row. */
function refuseWithoutDates(rows: readonly ScheduleRow[], reading: Reading): void {
  const dates: ScheduleColumn[] = ['valid_from', ...SIDES.map((side) => columnOf('date', side))];
  if (reading.firstDay >= 0 || dates.some((column) => rows.at(0)?.has(column))) return;
  const stamps = (row: ScheduleRow) =>
    SIDES.flatMap((side) => timeCell(row, side) ?? []).map(({ column }) => row.peekStamp(column));
  const undated = (row: ScheduleRow) =>
    stamps(row).every((stamp) => stamp && stamp.day === undefined);
  if (rows.every(undated) && rows.some((row) => stamps(row).length > 0))
    throw new Refusal(
      'the times have no date',
      `Add a date column, or give the day as with ${reading.howToSet('firstDay', '2026-08-30')}`,
    );
}

/** Where each turnaround has one flight number of its own, that is what its users call it. */
function isNamedByFlight(
  rows: readonly ScheduleRow[],
  shapes: readonly (RowShape | undefined)[],
): boolean {
  if (rows[0].has('id') || rows[0].has('valid_from')) return false;
  const isTimed = (_: unknown, index: number) => shapes[index]?.here.length !== 0;
  const names = rows.filter(isTimed).map((row) => orBlank(row.text('flight')));
  return (
    shapes.filter(isTimed).every(isTurnaroundRow) &&
    names.every(Boolean) &&
    new Set(names).size === names.length
  );
}

/** The turnarounds and single flights of a table. Throws a `Refusal` for one that it cannot read. */
export function tableVisits(table: ScheduleTable, reading: Reading): Visit[] {
  const own = isOwnForm(table);
  const all = rowsOf(table, SCHEDULE, reading.log);
  const rows = own ? withoutRepeats(all, (row) => row.text('id') && `id "${row.text('id')}"`) : all;
  if (rows.length === 0) return [];
  noteColumns(table, reading);
  refuseWithoutDates(rows, reading);
  const isUtc = (column: ScheduleColumn) =>
    isUtcHeading(table.header.cells[table.columns.get(column) ?? -1] ?? '');
  const context: TimeContext = {
    reading,
    utcColumns: new Set(SIDES.flatMap(timeColumns).filter(isUtc)),
  };
  const shapes = rows.map(own ? () => TURNAROUND : shapeReader(rows, table.side, reading));
  const namedByFlight = isNamedByFlight(rows, shapes);
  const expander = new PeriodExpander(reading);
  const periodic = !own && table.columns.has('valid_from') && table.columns.has('valid_to');
  const days = rows.map((row, index) => {
    if (!periodic || !shapes[index]?.here.length) return [undefined];
    const period = periodOf(row);
    return period ? expander.daysOf(period) : [];
  });

  return rows.flatMap((row, index) => {
    const shape = shapes[index];
    if (shape?.here.length === 0) reading.leftOver.push({ reason: 'no time', row });
    if (!shape?.here.length) return [];
    const aircraft = aircraftIn(row, own);
    const id = own ? row.required('id') : orBlank(row.text(namedByFlight ? 'flight' : 'id'));
    const details = shape.here.map((side) => detailsOf(row, side, aircraft, own));

    const visits: Visit[] = [];
    for (const day of days[index]) {
      const times = new RowTimes(row, shape.timed, context, day);
      const [first, ...rest] = timesOf(times, row, shape, reading).map((time, side): Flight => ({
        ...details[side],
        id,
        time,
        day: times.dayOf(details[side].kind, time),
      }));
      // Its fault is logged. In our own form the stay goes on, so that its other faults are found.
      if (!own && [first, ...rest].some(({ time }) => Number.isNaN(time))) break;
      if (isTurnaroundRow(shape)) visits.push([first, rest[0]]);
      else visits.push([first], ...rest.map((flight) => [flight] as const));
    }
    return visits;
  });
}
