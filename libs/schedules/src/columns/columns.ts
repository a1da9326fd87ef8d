import { MOVEMENT_KINDS, type MovementKind } from '@standplan/domain';
import type { Row } from '@standplan/tables';

/** Those of Standplan's own schedule.csv. */
export const OWN_COLUMNS = [
  'id',
  'airline',
  'terminal',
  'aircraft_type',
  'size',
  'on_block',
  'off_block',
  'needs',
  'arrival_from',
  'departure_to',
  'pinned_stand',
  'recorded_stand',
  'origin',
  'destination',
  'tags',
] as const;

/** A table with these headings is in our own form. */
export const OWN_FORM = ['id', 'on_block', 'off_block'] as const;

/** Facts that a file gives once in a row, or once for its arrival and once for its departure. */
const FIELDS = [
  'time',
  'estimated',
  'actual',
  'runway_time',
  'date',
  'flight',
  'airline',
  'aircraft_type',
  'registration',
  'link',
  'stand',
  'terminal',
  'traffic',
  'status',
] as const;
export type Field = (typeof FIELDS)[number];
export const isField = (name: string): name is Field => FIELDS.includes(name as Field);

const TIME_FIELDS = ['time', 'estimated', 'actual', 'runway_time'] as const;
export type TimeField = (typeof TIME_FIELDS)[number];

const ROW_COLUMNS = [
  'direction',
  'airport',
  'wingspan',
  'body',
  'cancelled',
  'codeshare',
  'operated_as',
  'valid_from',
  'valid_to',
  'days',
  'overnight',
] as const;

export type ScheduleColumn =
  | (typeof OWN_COLUMNS)[number]
  | (typeof ROW_COLUMNS)[number]
  | Exclude<Field, 'stand'>
  | `${MovementKind}_${Exclude<Field, 'time'>}`;
export type ScheduleRow = Row<ScheduleColumn>;

/** Undefined is for a column that is of neither side in particular. */
export const SIDES = [undefined, ...MOVEMENT_KINDS];

function nameOf(field: Field, side?: MovementKind): ScheduleColumn {
  if (!side) return field === 'stand' ? 'recorded_stand' : field;
  if (field === 'time') return side === 'arrival' ? 'on_block' : 'off_block';
  return `${side}_${field}`;
}

/** Made once, because every row asks for every field. */
const [UNSIDED, ARRIVAL, DEPARTURE] = SIDES.map(
  (side) =>
    Object.fromEntries(FIELDS.map((field) => [field, nameOf(field, side)])) as Record<
      Field,
      ScheduleColumn
    >,
);
export const columnOf = (field: Field, side?: MovementKind) =>
  (side ? (side === 'arrival' ? ARRIVAL : DEPARTURE) : UNSIDED)[field];

export const timeColumns = (side?: MovementKind) =>
  TIME_FIELDS.map((field) => columnOf(field, side));

/** All that a column map may name. */
export const SCHEDULE_COLUMNS: readonly ScheduleColumn[] = [
  ...new Set([
    ...OWN_COLUMNS,
    ...SIDES.flatMap((side) => FIELDS.map((each) => columnOf(each, side))),
    ...ROW_COLUMNS,
  ]),
];
