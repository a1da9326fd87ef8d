import { MOVEMENT_KINDS, type MovementKind } from '@standplan/domain';
import type { FaultLog } from '../fault-log';
import { findTables, missingFrom, type Table } from '../table/find-tables';
import type { TableSpec } from '../table/match-columns';
import type { OpenFile } from '../table/open-file';
import { checkHeader, warnOfOtherSheets } from '../table/read-table';
import { sideNamed } from './cell-values';
import { OWN_COLUMNS, timeColumns, type ScheduleColumn } from './columns';
import { recogniseHeadings } from './recognise-headings';

export interface ScheduleTable extends Table<ScheduleColumn> {
  /** Set when it holds only arrivals, or only departures. */
  readonly side?: MovementKind;
}

export const SCHEDULE: TableSpec<ScheduleColumn> = {
  name: 'schedule',
  columns: OWN_COLUMNS,
  required: MOVEMENT_KINDS.map((side) => [...timeColumns(side), ...timeColumns()]),
  recognise: recogniseHeadings,
};
const ONE_SIDE = { ...SCHEDULE, required: [SCHEDULE.required.flat()] };

const hasAny = ({ columns }: Table<ScheduleColumn>, names: readonly ScheduleColumn[]) =>
  names.some((name) => columns.has(name));

function sideOf(table: Table<ScheduleColumn>): MovementKind | undefined {
  if (table.columns.has('direction') || !hasAny(table, ONE_SIDE.required[0])) return undefined;
  const timed = MOVEMENT_KINDS.filter((side) => hasAny(table, timeColumns(side)));
  if (timed.length === 1) return timed[0];
  const named =
    table.sheet
      ?.split(/[\s_-]+/)
      .map(sideNamed)
      .filter(Boolean) ?? [];
  if (named.length === 1) return named[0];
  const ends = MOVEMENT_KINDS.filter((side) =>
    hasAny(table, [side === 'arrival' ? 'origin' : 'destination']),
  );
  return timed.length === 0 && ends.length === 1 ? ends[0] : undefined;
}

function saysDirection(table: Table<ScheduleColumn>, log: FaultLog): boolean {
  const telling: ScheduleColumn[] = [
    'direction',
    'origin',
    'destination',
    ...MOVEMENT_KINDS.flatMap(timeColumns),
  ];
  return (
    hasAny(table, telling) || checkHeader(table, { ...SCHEDULE, required: [['direction']] }, log)
  );
}

/**
 * The best table of a file, or its sheets of arrivals and of departures. With `partial`, other
 * files may hold the other side. Undefined once a fault is logged.
 */
export async function chooseTables(
  open: OpenFile,
  partial: boolean,
  log: FaultLog,
): Promise<ScheduleTable[] | undefined> {
  const found = await findTables(open, SCHEDULE, log);
  if (!found) return undefined;
  const tables = found.map((table) => ({ ...table, side: sideOf(table) }));
  const [best] = tables;
  const sided = tables.filter(({ side }) => side);
  if (best.side && (partial || sided.some(({ side }) => side !== best.side)))
    return sided.every((table) => checkHeader(table, ONE_SIDE, log)) ? sided : undefined;
  if (!checkHeader(best, SCHEDULE, log) || !saysDirection(best, log)) return undefined;
  const others = tables
    .slice(1)
    .filter(({ columns }) => missingFrom(columns, SCHEDULE).length === 0);
  warnOfOtherSheets(best, others, log);
  return [{ ...best, side: hasAny(best, timeColumns()) ? best.side : undefined }];
}
