import { Reading, readSchedule, type ScheduledStay } from '@standplan/schedules';
import { openFiles, type FaultLog, type Row, type Source, type TimeZone } from '@standplan/tables';
import type { Tables } from './cross-check';
import type { LoadOptions } from './load-options';
import { standsForSchedule, staysForStands } from './match-stands';
import { readHistory, tally } from './read-history';
import { readStands } from './read-stands';
import { warnOfUnknownTypes } from './rules/cells';
import type { Sources } from './sources';

const frozenIfPinned = (stay: ScheduledStay): ScheduledStay =>
  (stay.value.pinnedStand ?? stay.value.pins)
    ? { ...stay, value: { ...stay.value, frozen: true } }
    : stay;

/** What can be read of a scenario's stands, schedule and history. */
export async function readTables(
  sources: Sources,
  options: LoadOptions,
  zone: TimeZone,
  log: FaultLog,
): Promise<
  Omit<Tables, 'stands'> &
    Partial<Tables> &
    Record<'cancelled' | 'landed', readonly string[]> & { scheduleFiles: readonly Source[] }
> {
  const { file, settings } = sources;
  const { aircraftTypes, columns } = settings;
  const [standsSources, scheduleSources] = (['stands', 'schedule'] as const).map((key) => {
    const found = sources.ofTable(key, options[key]);
    if (found.length === 0)
      log.add({
        file,
        problem: `"${key}" is missing`,
        cure: `Name the file, as in "${key}": "${key}.csv"`,
      });
    return found;
  });

  const stands = standsSources.length > 0 ? await readStands(standsSources[0], log) : undefined;
  const files = await openFiles(scheduleSources, log);
  const bestTimes = options.times === 'best';
  const how = { airport: settings.airport, ...settings.import, aircraftTypes, bestTimes };
  const reading = files?.length ? new Reading(files[0].source, how, zone, log) : undefined;
  const read = files && reading && (await readSchedule(files, reading));
  const stays = staysForStands(read ?? [], stands ?? []);
  const ownTypes = [
    ...new Set(stays.map(({ value }) => value.aircraftType)),
    ...Object.keys(aircraftTypes ?? {}),
  ];
  for (const { row } of stands ?? [])
    for (const column of ['allow_types', 'deny_types'])
      warnOfUnknownTypes(row as Row, column, ownTypes);

  const histories = [];
  for (const source of sources.ofTable('history'))
    histories.push(await readHistory(source, columns?.schedule, log));
  return {
    stands: stands && standsForSchedule(stands, stays),
    stays: options.frozenPins ? stays.map(frozenIfPinned) : stays,
    history: tally(histories.flat()),
    cancelled: reading?.cancelled ?? [],
    landed: reading?.landed ?? [],
    scheduleFiles: scheduleSources,
  };
}
