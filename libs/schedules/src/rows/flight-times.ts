import { minutes, type Minutes, type MovementKind } from '@standplan/domain';
import { orBlank } from '../columns/cell-values';
import type { ScheduleTable } from '../columns/choose-tables';
import {
  columnOf,
  SCHEDULED,
  SIDES,
  type ScheduleColumn,
  type ScheduleRow,
  type TimeField,
} from '../columns/columns';
import { ideasIn } from '../columns/heading-words';
import { isTurnaroundRow, type RowShape } from '../columns/table-shape';
import { blockTimeOf, type ListedFlight } from '../listed-flight';
import { RUNWAY_TIMES } from '../reading';
import { RowTimes, TIME_ORDERS, timeCell, type TimeContext } from './row-times';

type BlockField = Exclude<TimeField, 'runway_time'>;

interface TimedRow {
  readonly row: ScheduleRow;
  readonly shape: RowShape;
  readonly context: TimeContext;
  /** One of the row's period, if it has one. */
  readonly day?: number;
}

const TIME_CURE = 'Write it like 2026-08-30T06:15, with its offset where the clocks change';

/** Where its heading does not tell, a runway time beside a scheduled one is what happened. */
export function runwayTimesIn({ columns, header }: ScheduleTable): TimeContext['runwayTimes'] {
  const kinds = new Map<ScheduleColumn, BlockField>();
  for (const side of SIDES) {
    const column = columnOf('runway_time', side);
    const index = columns.get(column);
    if (index === undefined) continue;
    const ideas = ideasIn(header.cells[index]);
    const beside = columns.has(columnOf('time', side)) || columns.has('time');
    const happened = ideas?.has('act') || (beside && !ideas?.has('sched'));
    kinds.set(column, ideas?.has('est') ? 'estimated' : happened ? 'actual' : 'time');
  }
  return kinds;
}

/** All the times of one row's flights. */
class FlightTimes {
  private readonly times: RowTimes;
  private readonly row: ScheduleRow;
  private readonly context: TimeContext;

  constructor(private readonly timed: TimedRow) {
    ({ row: this.row, context: this.context } = timed);
    this.times = new RowTimes(timed.row, timed.shape.timed, timed.context, timed.day);
  }

  /** Our own form is planned by its block times alone, unless others are asked for. */
  private get takesOtherTimes(): boolean {
    const { times, best } = this.context.reading;
    return best || times !== 'scheduled';
  }

  private ownTime({ kind, towed }: ListedFlight): Minutes {
    const { row, times } = this;
    const column = columnOf('time', kind);
    const written = timeCell(row, kind, ['time']);
    // Beside a scheduled time, the block time is one that somebody has chosen already.
    if (written && row.text(SCHEDULED[kind])) return times.timeOf(kind, TIME_ORDERS.scheduled);
    const { reading } = this.context;
    if (written || (this.takesOtherTimes && timeCell(row, kind)))
      return times.timeOf(kind, TIME_ORDERS[reading.times]);
    if (row.text(column)) return row.time(column, reading.clockZone);
    if (towed) return minutes(kind === 'arrival' ? -Infinity : Infinity);
    const node = kind === 'arrival' ? 'arrival_from' : 'departure_to';
    row.fault(
      `${column} is empty`,
      `Write it like 2026-08-30T06:15 or, if the aircraft has no ${kind}, write none under ${node}`,
    );
    return minutes(NaN);
  }

  /** A turnaround that runs backwards by one kind of time may not by another, as after a swap. */
  planned(flights: readonly ListedFlight[]): Minutes[] {
    const { reading } = this.context;
    const by = (choice: keyof typeof TIME_ORDERS) =>
      flights.map(({ kind }) => this.times.timeOf(kind, TIME_ORDERS[choice]));
    const [{ own }] = flights;
    const first = own ? flights.map((flight) => this.ownTime(flight)) : by(reading.times);
    if (!isTurnaroundRow(this.timed.shape) || !(first[1] <= first[0])) return first;
    if (own && !this.takesOtherTimes) return first;
    const second = by(reading.times === 'scheduled' ? 'actual' : 'scheduled');
    if (!(second[1] > second[0])) return first;
    reading.noteOtherTimes(this.row);
    return second;
  }

  /** A time that cannot be read is a fault. */
  private required(column: ScheduleColumn, side: MovementKind): Minutes | undefined {
    const text = orBlank(this.row.text(column));
    const time = text ? this.times.peek(column, side) : undefined;
    if (text && time === undefined) this.row.reject(column, text, 'is not a time', TIME_CURE);
    return time;
  }

  /** Exports hold remarks among their estimates, which must not stop a plan. */
  private optional(column: ScheduleColumn, { kind, own }: ListedFlight): Minutes | undefined {
    const { reading } = this.context;
    if (own && reading.best) return this.required(column, kind);
    const time = this.times.peek(column, kind);
    if (time === undefined)
      reading.guess(this.row, `${column} is not used where it is not a time`, TIME_CURE);
    return time;
  }

  private known(flight: ListedFlight, field: BlockField): Minutes | undefined {
    const { runwayTimes, reading } = this.context;
    const { kind } = flight;
    const column = this.times.columnWith(kind, field);
    // A scheduled time that cannot be read has its fault already, where it matters.
    if (column)
      return field === 'time' ? this.times.peek(column, kind) : this.optional(column, flight);
    const runway = runwayTimes.size > 0 && this.times.columnWith(kind, 'runway_time');
    const time = runway && runwayTimes.get(runway) === field && this.optional(runway, flight);
    if (typeof time !== 'number') return undefined;
    if (reading.best) reading.guess(this.row, RUNWAY_TIMES);
    return blockTimeOf(time, kind);
  }

  /** Whether the table has a column for the actual time of such a flight. */
  private reportsActual(kind: MovementKind): boolean {
    const sides = this.timed.shape.timed.length === 1 ? [kind, undefined] : [kind];
    return sides.some(
      (side) =>
        this.row.has(columnOf('actual', side)) ||
        this.context.runwayTimes.get(columnOf('runway_time', side)) === 'actual',
    );
  }

  flight(details: ListedFlight, id: string, time: Minutes): ListedFlight {
    const { kind, cancelled } = details;
    const actual = this.known(details, 'actual');
    const done = !cancelled && (actual !== undefined || details.done);
    const stated = this.row.text(SCHEDULED[kind]);
    const alone = this.timed.shape.here.length === 1;
    return {
      ...details,
      id,
      time,
      day: this.times.dayOf(kind, time),
      scheduled: stated ? this.required(SCHEDULED[kind], kind) : this.known(details, 'time'),
      estimated: this.known(details, 'estimated'),
      actual,
      done: done || (this.reportsActual(kind) ? false : undefined),
      towOff: alone || kind === 'arrival' ? this.required('actual_tow_off', kind) : undefined,
      towOn: alone || kind === 'departure' ? this.required('actual_tow_on', kind) : undefined,
    };
  }
}

/** The flights of a row on one day. A time is NaN once its fault is logged. */
export function withTimes(
  flights: readonly ListedFlight[],
  id: string,
  row: TimedRow,
): ListedFlight[] {
  const times = new FlightTimes(row);
  return times.planned(flights).map((time, index) => times.flight(flights[index], id, time));
}
