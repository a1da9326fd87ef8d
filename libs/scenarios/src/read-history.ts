import { MOVEMENT_KINDS, type StandUse } from '@standplan/domain';
import {
  columnOf,
  detailsOf,
  OWN_COLUMNS,
  recogniseHeadings,
  SIDES,
  withColumnNames,
  type ScheduleColumn,
  type ScheduleRow,
} from '@standplan/schedules';
import {
  bestRows,
  byAliases,
  findTables,
  missingFrom,
  openFile,
  withoutRepeats,
  type FaultLog,
  type Located,
  type Row,
  type Source,
  type TableSpec,
} from '@standplan/tables';

export const HISTORY_COLUMNS = ['airline', 'stand', 'count'] as const;
type Column = (typeof HISTORY_COLUMNS)[number];

const HISTORY: TableSpec<Column> = {
  name: 'history',
  columns: HISTORY_COLUMNS,
  required: [['airline'], ['stand'], ['count']],
  recognise: byAliases<Column>({
    airline: ['carrier,operator,airline code,carrier code,航空公司'],
    stand: ['stand name,stand number,position,bay,机位', 'gate,登机口'],
    count: [
      [
        'uses,times used,flights,stays,turns,turnarounds,visits,movements,total,n,次数',
        (cell) => /^\d+$/.test(cell),
      ],
    ],
  }),
};

const PAST_SCHEDULE: TableSpec<ScheduleColumn> = {
  name: 'schedule',
  columns: OWN_COLUMNS,
  required: [
    SIDES.flatMap((side) => [columnOf('airline', side), columnOf('flight', side)]),
    SIDES.map((side) => columnOf('stand', side)),
    // Without times it is more likely a table of counts whose last heading is misspelt.
    SIDES.flatMap((side) =>
      (['time', 'estimated', 'actual', 'date', 'flight'] as const).map((field) =>
        columnOf(field, side),
      ),
    ),
  ],
  recognise: recogniseHeadings,
};

/** Adds up the counts of each airline on each stand. */
export function tally<Use extends { readonly value: StandUse }>(uses: Iterable<Use>): Use[] {
  const totals = new Map<string, Use>();
  for (const use of uses) {
    const key = JSON.stringify([use.value.airline, use.value.stand]);
    const first = totals.get(key);
    totals.set(
      key,
      first
        ? { ...first, value: { ...first.value, count: first.value.count + use.value.count } }
        : use,
    );
  }
  return [...totals.values()];
}

const countsIn = (rows: readonly Row<Column>[]): Located<StandUse>[] =>
  withoutRepeats(
    rows,
    (row) => `count for "${row.text('airline')}" on stand "${row.text('stand')}"`,
  ).map((row) => ({
    row,
    value: {
      airline: row.text('airline'),
      stand: row.required('stand'),
      count: row.count('count'),
    },
  }));

/** Only the ratios of the counts matter, so rows are counted as they are, without pairing. */
const usesIn = (rows: readonly ScheduleRow[]): Located<StandUse>[] =>
  rows.flatMap((row) => {
    const flight = MOVEMENT_KINDS.map((side) => detailsOf(row, side)).find(
      ({ airline, stand, cancelled }) => airline && stand && !cancelled,
    );
    return flight ? { row, value: { airline: flight.airline, stand: flight.stand, count: 1 } } : [];
  });

/** A table of counts, or a past schedule with stands. `scheduleColumns` is the map for the latter. */
export async function readHistory(
  source: Source,
  scheduleColumns: Source['columns'],
  log: FaultLog,
): Promise<Located<StandUse>[]> {
  const open = await openFile(source, log);
  const counts = open && (await findTables(open, HISTORY, log));
  if (!counts) return [];
  if (missingFrom(counts[0].columns, HISTORY).length > 0 || !counts[0].ownNames.has('count')) {
    const past = await findTables(
      { ...open, source: { ...source, columns: withColumnNames(scheduleColumns) } },
      PAST_SCHEDULE,
      log,
    );
    if (!past) return [];
    if (missingFrom(past[0].columns, PAST_SCHEDULE).length === 0)
      return usesIn(bestRows(past, PAST_SCHEDULE, log) ?? []);
  }
  return countsIn(bestRows(counts, HISTORY, log) ?? []);
}
