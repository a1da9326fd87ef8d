import { MIN_SIZE, sizeOfType, type RunwayNodes, type Stay } from '@standplan/domain';
import type { FaultLog } from '../fault-log';
import { readTable } from '../table/read-table';
import { withoutRepeats, type Row } from '../table/row';
import type { Source } from '../text/read-text';
import type { TimeZone } from '../text/time-zone';
import type { Located } from './located';

const SCHEDULE = {
  columns: [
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
  ],
  required: [['id'], ['on_block'], ['off_block'], ['size', 'aircraft_type']],
} as const;
type ScheduleRow = Row<(typeof SCHEDULE.columns)[number]>;

export interface ScheduledStay extends Located<Stay> {
  /** Those that the row names. */
  readonly runwayNodes: RunwayNodes;
  readonly recordedStand: string | null;
}

function sizeOf(row: ScheduleRow): number {
  const type = row.text('aircraft_type');
  if (row.text('size') || !type) return row.size('size');
  const size = sizeOfType(type);
  if (!size)
    row.fault(
      `the aircraft type "${type}" is not known`,
      'Give its size group, 1 to 12, in the size column',
    );
  return size ?? MIN_SIZE;
}

const isTow = (cell: string) => cell.toLowerCase() === 'none';
const nodeIn = (cell: string) => (cell && !isTow(cell) ? cell : undefined);

export async function readSchedule(
  source: Source,
  zone: TimeZone,
  log: FaultLog,
): Promise<ScheduledStay[] | undefined> {
  const rows = await readTable(source, SCHEDULE, log);
  if (!rows) return undefined;
  return withoutRepeats(rows, (row) => row.text('id') && `id "${row.text('id')}"`).map((row) => ({
    row,
    value: {
      id: row.required('id'),
      airline: row.text('airline'),
      terminal: row.text('terminal'),
      aircraftType: row.text('aircraft_type').toUpperCase(),
      size: sizeOf(row),
      onBlock: row.time('on_block', zone),
      offBlock: row.time('off_block', zone),
      needs: row.list('needs'),
      taxisIn: !isTow(row.text('arrival_from')),
      taxisOut: !isTow(row.text('departure_to')),
      pinnedStand: row.text('pinned_stand') || undefined,
    },
    runwayNodes: {
      arrival: nodeIn(row.text('arrival_from')),
      departure: nodeIn(row.text('departure_to')),
    },
    recordedStand: row.text('recorded_stand') || null,
  }));
}
