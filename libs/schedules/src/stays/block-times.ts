import { minutes, type Period } from '@standplan/domain';
import { bestTimeOf, leavesGap, type Turnaround } from '../listed-flight';
import type { Reading } from '../reading';

/** The least that a late aircraft is taken to need on its stand. */
const QUICK_TURN_MINUTES = 20;
/** How long before its departure an aircraft is towed in, unless `towMinutes` says. */
const TOW_IN_MINUTES = 60;

/** The times that a stay is planned for. An end that is open is infinite. */
export interface BlockTimes extends Period {
  /** What to tell of a time that no cell holds. */
  readonly warning?: string;
}

function bestTimes([arrival, departure]: Turnaround): BlockTimes {
  const [from, until] = [bestTimeOf(arrival), bestTimeOf(departure)];
  const least = Math.min(departure.time - arrival.time, QUICK_TURN_MINUTES);
  const onlyScheduled = (departure.actual ?? departure.estimated) === undefined;
  // Planned times that are unreadable or out of order are a fault, which must not be hidden.
  if (!(least > 0) || until - from >= (onlyScheduled ? least : 1)) return { from, until };
  if (departure.actual !== undefined && arrival.actual === undefined)
    return {
      from: minutes(until - least),
      until,
      warning: `the aircraft left before it was due in, so it is taken to have arrived up to ${QUICK_TURN_MINUTES} minutes before that`,
    };
  return {
    from,
    until: minutes(from + least),
    warning: `the aircraft arrives too late for its departure, so it is taken to leave up to ${QUICK_TURN_MINUTES} minutes after it arrives`,
  };
}

/** For a stay of which at least one end is not cancelled. */
export function blockTimesOf(stay: Turnaround, { settings, best }: Reading): BlockTimes {
  const [arrival, departure] = stay;
  const [from, until] = stay.map((each) =>
    best && !each.cancelled ? bestTimeOf(each) : each.time,
  );
  if (leavesGap(departure)) return { from, until: minutes(Infinity) };
  if (!leavesGap(arrival)) {
    // The times of a cancelled flight are not those of the tow in its place.
    const unflown = { estimated: undefined, actual: undefined };
    const [first, second] = stay.map((each) => (each.cancelled ? { ...each, ...unflown } : each));
    return best ? bestTimes([first, second]) : { from, until };
  }
  const { towMinutes = TOW_IN_MINUTES } = settings;
  return {
    from: minutes(until - towMinutes),
    until,
    warning: `the arrival is cancelled, so the aircraft is taken to be towed in ${towMinutes} minutes before it leaves`,
  };
}
