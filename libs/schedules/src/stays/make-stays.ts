import { minutes } from '@standplan/domain';
import { MINUTES_PER_DAY } from '@standplan/tables';
import { isFlight, leavesGap, type ListedFlight, type Turnaround } from '../listed-flight';
import type { Reading } from '../reading';
import { blockTimesOf } from './block-times';
import { withEndsClosed, type TimedStay } from './open-ends';
import { scheduledStay, type ScheduledStay } from './scheduled-stay';
import { idsOf } from './stay-ids';
import { StaySizes } from './stay-sizes';

/** No aircraft comes, and none is needed. */
const isCancelled = ([arrival, departure]: Turnaround) =>
  arrival.cancelled && (departure.cancelled || (!isFlight(departure) && !arrival.towed));

function leaveOutCancelled(stay: Turnaround, id: string, reading: Reading): void {
  if (!reading.isWanted(...stay)) return;
  const [arrival, departure] = stay;
  reading.cancelled.push(id);
  const flights =
    arrival.row === departure.row ? [stay.find(({ towed }) => !towed) ?? arrival] : stay;
  for (const flight of flights)
    reading.leftOver.push({ reason: 'cancelled', row: flight.row, flight });
}

/** A delay neither takes a stay out of the days that are asked for, nor keeps it out of them. */
function timedIfWanted(stay: Turnaround, reading: Reading): TimedStay[] {
  const { from, until, warning } = blockTimesOf(stay, reading);
  // An aircraft that could not leave yesterday is still here. Of older ones, little can be said.
  const last = leavesGap(stay[1]) ? minutes(stay[1].time + MINUTES_PER_DAY) : until;
  if (!reading.isWanted(...stay) && !reading.touchesDays(from, last)) return [];
  if (warning) reading.guess(stay[0].row, warning);
  return [{ stay, from, until }];
}

/**
 * The stays on the days that are asked for. Ids are made first, so that neither the days nor a
 * cancellation changes them.
 */
export function makeStays(
  all: readonly Turnaround[],
  guessed: ReadonlySet<ListedFlight>,
  reading: Reading,
): ScheduledStay[] {
  // In our own form, a stay with no id or time is a fault, and needs no made-up id.
  const ids = idsOf(all.filter(([{ own, id, time }]) => !own || (id && !Number.isNaN(time))));
  const idOf = (stay: Turnaround) => ids.get(stay) ?? stay[0].id;
  for (const stay of all.filter(isCancelled)) leaveOutCancelled(stay, idOf(stay), reading);
  const wanted = all.flatMap((stay) => (isCancelled(stay) ? [] : timedIfWanted(stay, reading)));
  const sizes = new StaySizes(reading);
  const stays = withEndsClosed(wanted, all, guessed, reading).map((timed) => {
    const [arrival] = timed.stay;
    const id = idOf(timed.stay);
    if (arrival.id && arrival.id !== id)
      reading.guess(arrival.row, 'an id that several stays share gets the date added');
    return scheduledStay(timed, id, sizes.of(timed.stay));
  });
  sizes.report();
  return stays;
}
