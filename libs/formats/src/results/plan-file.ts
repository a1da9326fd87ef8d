import {
  byOnBlock,
  PlanView,
  whyUnassigned,
  type Plan,
  type StandProblem,
} from '@standplan/domain';
import { stringify } from 'csv-stringify/sync';
import { FaultLog } from '../fault-log';
import { readTable } from '../table/read-table';
import { withoutRepeats } from '../table/row';
import type { TimeZone } from '../text/time-zone';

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
];

export function formatPlan(problem: StandProblem, plan: Plan, zone: TimeZone): string {
  const view = new PlanView(problem, plan);
  const rows = problem.stays.toSorted(byOnBlock).map((stay) => {
    const stand = view.standOf(stay);
    const note = stand
      ? stay.pinnedStand
        ? 'pinned'
        : ''
      : `unassigned: ${whyUnassigned(view, stay)}`;
    const times = [stay.onBlock, stay.offBlock].map((time) => zone.format(time));
    return [
      stay.id,
      stand?.name,
      stay.terminal,
      stay.airline,
      stay.aircraftType,
      stay.size,
      ...times,
      note,
    ];
  });
  return stringify([COLUMNS, ...rows]);
}

export async function readPlan(file: string): Promise<Plan> {
  const log = new FaultLog();
  const rows =
    (await readTable({ file }, { columns: ['id', 'stand'], required: [['id'], ['stand']] }, log)) ??
    [];
  const unique = withoutRepeats(rows, (row) => row.text('id') && `id "${row.text('id')}"`);
  const plan = new Map(unique.map((row) => [row.required('id'), row.text('stand') || null]));
  log.throwIfAny();
  return plan;
}
