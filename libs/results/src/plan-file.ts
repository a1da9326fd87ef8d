import {
  byOnBlock,
  partId,
  PlanView,
  whyUnassigned,
  type Fault,
  type Minutes,
  type Plan,
  type StandProblem,
  type Stay,
} from '@standplan/domain';
import {
  FaultLog,
  formatCsv,
  readTable,
  withoutRepeats,
  type Cell,
  type Row,
  type TimeZone,
} from '@standplan/tables';

const COLUMNS = [
  'id',
  'stand',
  'terminal',
  'airline',
  'aircraft_type',
  'size',
  'on_block',
  'off_block',
  'note',
] as const;
/** Only in the plans of a scenario that allows tows. */
const TOW_COLUMNS = ['parking_stand', 'departure_stand'] as const;
type Column = (typeof COLUMNS)[number] | (typeof TOW_COLUMNS)[number];

/** In a tow column, where blank means "as the arrival". */
const NO_STAND = '(none)';

/** How a file spells an instant. */
export type TimeCell = (instant: Minutes) => Cell;

export function planRows(view: PlanView, stays: readonly Stay[], timeCell: TimeCell): Cell[][] {
  const withTows = view.problem.rules.towAfterMinutes !== undefined;
  const rows = stays.toSorted(byOnBlock).map((stay) => {
    const stands = view.partsOf(stay.id).map((part) => view.standOf(part)?.name);
    const isTowed = stands.some((name) => name !== stands[0]);
    const note = stands.includes(undefined)
      ? `unassigned: ${whyUnassigned(view, stay)}`
      : stay.pinnedStand
        ? 'pinned'
        : isTowed
          ? 'towed'
          : '';
    const later = [1, 2].map((part) => (isTowed ? (stands[part] ?? NO_STAND) : undefined));
    const { id, terminal, airline, aircraftType, size, onBlock, offBlock } = stay;
    return [
      id,
      stands[0],
      terminal,
      airline,
      aircraftType,
      size,
      timeCell(onBlock),
      timeCell(offBlock),
      note,
      ...(withTows ? later : []),
    ];
  });
  return [[...COLUMNS, ...(withTows ? TOW_COLUMNS : [])], ...rows];
}

export const formatPlan = (problem: StandProblem, plan: Plan, zone: TimeZone): string =>
  formatCsv(planRows(new PlanView(problem, plan), problem.stays, (time) => zone.format(time)));

async function readRows(
  file: string,
  columns: readonly Column[],
  log: FaultLog,
): Promise<Row<Column>[]> {
  const rows = await readTable<Column>({ file }, { columns, required: [['id'], ['stand']] }, log);
  return withoutRepeats(rows ?? [], (row) => row.text('id') && `id "${row.text('id')}"`);
}

export async function readPlan(file: string): Promise<Plan> {
  const log = new FaultLog();
  const plan = new Map<string, string | null>();
  for (const row of await readRows(file, ['id', 'stand', ...TOW_COLUMNS], log)) {
    const [id, stand] = [row.required('id'), row.text('stand') || null];
    plan.set(id, stand);
    const [parking, departure] = TOW_COLUMNS.map((column) =>
      row.text(column) === NO_STAND ? null : row.text(column) || stand,
    );
    if (parking === stand && departure === stand) continue;
    plan.set(partId(id, 'parking'), parking).set(partId(id, 'departure'), departure);
  }
  log.throwIfAny();
  return plan;
}

export interface PlannedStays {
  readonly stays: ReadonlyMap<
    string,
    Partial<Pick<Stay, 'onBlock' | 'offBlock' | 'size' | 'aircraftType'>>
  >;
  readonly warnings: readonly Fault[];
}

/** The times and aircraft that a plan was made for, as far as its file says. They only inform, so no fault is fatal. */
export async function readPlannedStays(file: string, zone: TimeZone): Promise<PlannedStays> {
  const log = new FaultLog();
  const timeIn = (row: Row<Column>, column: Column) =>
    row.text(column) ? row.time(column, zone) : undefined;
  const stays = (await readRows(file, COLUMNS, log)).map(
    (row) =>
      [
        row.text('id'),
        {
          onBlock: timeIn(row, 'on_block'),
          offBlock: timeIn(row, 'off_block'),
          size: row.text('size') ? row.size('size') : undefined,
          aircraftType: row.text('aircraft_type').toUpperCase() || undefined,
        },
      ] as const,
  );
  const cure =
    'The plan is read without its times and aircraft, so reasons cannot say what has changed';
  return {
    stays: new Map(log.faults.length > 0 ? [] : stays),
    warnings: log.faults.slice(0, 1).map((fault) => ({ ...fault, cure })),
  };
}
