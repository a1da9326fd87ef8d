import {
  byOnBlock,
  DEFAULT_RULES,
  groupBy,
  PERIOD_KINDS,
  type Stand,
  type Stay,
} from '@standplan/domain';
import { STANDS, standsForSchedule, standsIn, staysForStands } from '@standplan/scenarios';
import { SCHEDULE, sizeOfBody, terminalsOf, type ScheduledStay } from '@standplan/schedules';
import {
  bestRows,
  byName,
  fileAndSheet,
  findTables,
  missingFrom,
  openFile,
  renamedColumns,
  type FaultLog,
  type OpenFile,
} from '@standplan/tables';
import { basename } from 'node:path';
import type { ImportOptions } from './import-options';
import { withOwnGap } from './format-tables';

/** The plainest stand that takes all these stays. */
function standFor(name: string, stays: readonly Stay[]): Stand {
  const terminals = [...new Set(stays.flatMap(terminalsOf))];
  return {
    name,
    terminal: terminals.length === 1 ? terminals[0] : '',
    kind: 'contact',
    maxSize: stays.reduce((largest, stay) => Math.max(largest, stay.size), 0),
    allowTypes: [],
    denyTypes: [],
    denySizes: [],
    blocks: [],
    groups: [],
    provides: [...new Set(stays.flatMap((stay) => stay.needs))],
  };
}

/** The stands that a stay names, each with the stay as that stand sees it. */
function usesBy(stay: Stay): { name: string; stay: Stay }[] {
  const inTurn = [stay.recorded, stay.pins].flatMap((stands) =>
    PERIOD_KINDS.flatMap((kind) => {
      const name = stands?.[kind];
      if (!name) return [];
      const moves = PERIOD_KINDS.some((other) => stands[other] && stands[other] !== name);
      const terminal = (kind === 'parking' ? undefined : stay[kind]?.terminal) ?? stay.terminal;
      return {
        name,
        stay: moves ? { ...stay, terminal, arrival: undefined, departure: undefined } : stay,
      };
    }),
  );
  return stay.pinnedStand ? [...inTurn, { name: stay.pinnedStand, stay }] : inTurn;
}

/** Every stand that the schedule names. */
function standsSeen(stays: readonly ScheduledStay[]): Stand[] {
  const uses = stays.flatMap(({ value }) => usesBy(value));
  return [...groupBy(uses, ({ name }) => name)]
    .map(([name, seen]) =>
      standFor(
        name,
        seen.map(({ stay }) => stay),
      ),
    )
    .sort((a, b) => byName(a.name, b.name));
}

/** As many stands as each terminal needs at its peak. */
function standsNeeded(stays: readonly Stay[]): Stand[] {
  const queues = [...groupBy(stays.toSorted(byOnBlock), (stay) => stay.terminal).values()].flatMap(
    (ofTerminal) => {
      const lanes: Stay[][] = [];
      for (const stay of ofTerminal) {
        const free = lanes.find(
          (lane) => lane[lane.length - 1].offBlock + DEFAULT_RULES.minGapMinutes <= stay.onBlock,
        );
        if (free) free.push(stay);
        else lanes.push([stay]);
      }
      return lanes;
    },
  );
  return queues.map((queue, index) => standFor(String(index + 1), queue));
}

/** The stands of a workbook's other sheets, if one lists them. */
async function standsOnSheet(open: OpenFile, log: FaultLog) {
  if (!('sheets' in open) || open.sheets.length < 2) return undefined;
  const whole = { ...open, source: { file: open.source.file } };
  const schedules = (await findTables(whole, SCHEDULE, log)) ?? [];
  const timed = schedules.filter(({ columns }) =>
    SCHEDULE.required.flat().some((column) => columns.has(column)),
  );
  const table = (await findTables(whole, STANDS, log))?.find(
    ({ columns, sheet }) =>
      missingFrom(columns, STANDS).length === 0 && !timed.some((other) => other.sheet === sheet),
  );
  return table && [table];
}

async function standsListed(schedule: OpenFile, path: string | undefined, log: FaultLog) {
  const open =
    path === undefined
      ? undefined
      : await openFile({ ...fileAndSheet(path), encoding: schedule.source.encoding }, log);
  const tables = open ? await findTables(open, STANDS, log) : await standsOnSheet(schedule, log);
  const rows = tables && bestRows(tables, STANDS, log);
  return tables && rows?.length ? { table: tables[0], rows } : undefined;
}

export interface DraftStands {
  /** Stands on which the schedule can be planned. */
  readonly stands: readonly Stand[];
  /** A sheet or table of stands, the stands that the rows name, or none but the peak demand. */
  readonly standsFrom: 'sheet' | 'recorded' | 'demand';
  /** What to say of `stands`, if they are used. */
  readonly standNotes: readonly string[];
}

/** The best stands that the file gives, and its stays with the needs that those tell apart. */
export async function draftStands(
  open: OpenFile,
  stays: readonly ScheduledStay[],
  options: ImportOptions,
  log: FaultLog,
): Promise<DraftStands & { readonly stays: readonly ScheduledStay[] }> {
  const listed = await standsListed(open, options.stands, log);
  if (listed) {
    const { table, rows } = listed;
    const stands = standsIn(rows);
    const sizes = rows.some((row) => sizeOfBody(row.text('max_code')));
    return {
      stays: staysForStands(stays, stands),
      stands: standsForSchedule(stands, stays, options.aircraftType).map(withOwnGap),
      standsFrom: 'sheet',
      standNotes: [
        `The stands are those of ${basename(table.place)}, read with ${renamedColumns(table).join(', ') || 'its own headings'}.`,
        ...(sizes
          ? [
              'A narrow-body stand takes up to size 6, and a wide-body stand every size up to 11. To keep small aircraft off one, fill in its deny_sizes.',
            ]
          : []),
      ],
    };
  }
  const seen = standsSeen(stays);
  if (seen.length > 0) {
    const note = `The ${seen.length} stands are those that the schedule names. Each is taken to be a contact stand, no larger than the largest aircraft seen on it, and of the terminal seen there (of all, if several were).`;
    return { stays, stands: seen, standsFrom: 'recorded', standNotes: [note] };
  }
  const stands = standsNeeded(stays.map(({ value }) => value));
  const note = `The schedule names no stands, so they are made up: as many as its busiest moment needs (${stands.length}). Put the real ones in their place.`;
  return { stays, stands, standsFrom: 'demand', standNotes: [note] };
}
