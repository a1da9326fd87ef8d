import type { RunwayNodes, Stand, Stay } from '@standplan/domain';
import type { FaultLog } from '../fault-log';
import { readSchedule } from '../scenario/read-schedule';
import { TimeZone } from '../text/time-zone';
import { standsNeeded, standsSeen } from './draft-stands';
import { formatSchedule } from './format-tables';

export interface ImportOptions {
  readonly timeZone?: string;
  readonly encoding?: string;
  readonly airport?: string;
  /** Like 2026-08-30. */
  readonly firstDay?: string;
  /** The layout that goes with the schedule. A GM file's runway nodes hold only in that file. */
  readonly layout?: string;
}

export interface ScheduleDraft {
  readonly timeZone: TimeZone;
  readonly stays: readonly Stay[];
  /** By stay id, for the stays that have one. */
  readonly recorded: ReadonlyMap<string, string>;
  readonly runwayNodes: ReadonlyMap<string, RunwayNodes>;
  /** Stands on which the schedule can be planned. */
  readonly stands: readonly Stand[];
  /** A sheet of the workbook, the stands that the rows name, or none but the peak demand. */
  readonly standsFrom: 'sheet' | 'recorded' | 'demand';
  /** What to say of `stands`, if they are used. */
  readonly standNotes: readonly string[];
  /** By name: schedule.csv, and history.csv and left-over.csv where there is something for them. */
  readonly files: Readonly<Record<string, string>>;
  /** The keys of scenario.json that go with `files`. */
  readonly settings: Readonly<Record<string, unknown>>;
  /** A sentence or two on each guess. */
  readonly notes: readonly string[];
}

/** Turns a schedule as people have it into a scenario's files. Undefined once a fault is logged. */
export async function draftSchedule(
  file: string,
  options: ImportOptions,
  log: FaultLog,
): Promise<ScheduleDraft | undefined> {
  const timeZone = new TimeZone(options.timeZone ?? 'UTC');
  const faultsBefore = log.faults.length;
  const read = await readSchedule({ file, encoding: options.encoding }, timeZone, log);
  if (!read || log.faults.length > faultsBefore) return undefined;
  const stays = read.map(({ value }) => value);
  const seen = standsSeen(read);
  return {
    timeZone,
    stays,
    recorded: new Map(
      read.flatMap(({ value, recordedStand }) =>
        recordedStand ? [[value.id, recordedStand]] : [],
      ),
    ),
    runwayNodes: new Map(read.map(({ value, runwayNodes }) => [value.id, runwayNodes])),
    stands: seen.length > 0 ? seen : standsNeeded(stays, seen),
    standsFrom: seen.length > 0 ? 'recorded' : 'demand',
    standNotes: [],
    files: { 'schedule.csv': formatSchedule(read, timeZone) },
    settings: { timeZone: timeZone.name, schedule: 'schedule.csv' },
    notes: [],
  };
}
