import {
  FEWEST_ALIKE,
  FLIGHT_KINDS,
  MAX_DELAY_MINUTES,
  plural,
  type PastStay,
  type Stay,
} from '@standplan/domain';
import { Reading, readSchedule } from '@standplan/schedules';
import { openFiles, type FaultLog, type Source, type TimeZone } from '@standplan/tables';
import type { ScenarioFile } from '../read-scenario-file';

/** Learning takes time in proportion, and the latest are the most telling. */
const MOST_PAST_STAYS = 20_000;
/** A past stay's size is not learnt from. */
const ANY_SIZE = 6;

const keyOf = ({ airline, onBlock, offBlock, arrival, departure }: Stay) =>
  [airline, arrival?.scheduled ?? onBlock, departure?.scheduled ?? offBlock].join();

/** The stay with its delays, or why it has none to learn from. */
function pastStayOf(stay: Stay, planned: ReadonlySet<string>): PastStay | string {
  if (planned.has(keyOf(stay))) return 'that the schedule itself has';
  const [arrival, departure] = FLIGHT_KINDS.map(
    (kind) => (stay[kind]?.actual ?? NaN) - (stay[kind]?.scheduled ?? NaN),
  );
  if (Number.isNaN(arrival + departure))
    return 'without a scheduled and an actual time at each end';
  return Math.max(Math.abs(arrival), Math.abs(departure)) > MAX_DELAY_MINUTES
    ? `more than ${MAX_DELAY_MINUTES / 60} hours off schedule`
    : { stay, arrival, departure };
}

async function staysIn(
  sources: readonly Source[],
  settings: ScenarioFile,
  zone: TimeZone,
  log: FaultLog,
) {
  const { airport, aircraftTypes } = settings;
  const how = {
    airport,
    ...settings.import,
    aircraftTypes,
    defaultSize: ANY_SIZE,
    times: undefined,
    firstDay: undefined,
    lastDay: undefined,
  };
  const files = await openFiles(sources, log);
  const read = files && (await readSchedule(files, new Reading(sources[0], how, zone, log)));
  return read?.map(({ value }) => value);
}

/**
 * The stays of past schedules, with their delays. Those that are being `planned` are left out, so that
 * no plan knows how its own day went. Undefined if there are none, which is a fault.
 */
export async function readPast(
  sources: readonly Source[],
  { settings, zone, planned }: { settings: ScenarioFile; zone: TimeZone; planned: readonly Stay[] },
  log: FaultLog,
): Promise<PastStay[] | undefined> {
  const stays = await staysIn(sources, settings, zone, log);
  if (!stays) return undefined;
  const [{ file }] = sources;
  const keys = new Set(planned.map(keyOf));
  const past: PastStay[] = [];
  const unused = new Map<string, number>();
  for (const stay of stays.toSorted((a, b) => b.onBlock - a.onBlock)) {
    const found =
      past.length < MOST_PAST_STAYS
        ? pastStayOf(stay, keys)
        : `before the latest ${plural(MOST_PAST_STAYS, 'stay')}`;
    if (typeof found === 'string') unused.set(found, (unused.get(found) ?? 0) + 1);
    else past.push(found);
  }
  const reasons = [...unused].map(([why, count]) => `${plural(count, 'stay')} ${why}`).join('; ');
  if (past.length === 0) {
    log.add({
      file,
      problem: `there are no delays to learn from${reasons && `, only ${reasons}`}`,
      cure: 'Give a schedule of other days, with actual_on_block and actual_off_block beside the scheduled times',
    });
    return undefined;
  }
  if (reasons) log.warn({ file, problem: `no delays are learnt from ${reasons}`, cure: '' });
  if (past.length < FEWEST_ALIKE)
    log.warn({
      file,
      problem: `${plural(past.length, 'stay')} cannot show how late flights get, so typical delays make up ${FEWEST_ALIKE - past.length} of every ${FEWEST_ALIKE}`,
      cure: 'Give more days',
    });
  return past;
}
