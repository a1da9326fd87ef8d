import { DEFAULT_RULES, groupBy, minutes, type Minutes, type Period } from '@standplan/domain';
import { MINUTES_PER_DAY, type TimeZone } from '@standplan/tables';
import { keyOf } from '../columns/cell-values';
import { bestTimeOf, leavesGap, type ListedFlight, type Turnaround } from '../listed-flight';
import type { Reading } from '../reading';

export interface TimedStay extends Period {
  readonly stay: Turnaround;
}

function startOfDay(day: number, zone: TimeZone): Minutes {
  const midnight = day * MINUTES_PER_DAY;
  // In some zones, the clocks skip midnight.
  return zone.instantsAt(midnight).at(0) ?? zone.instantsAt(midnight + 60)[0];
}

/** From the first on-block to the last off-block, and to midnight on the day of each open end. */
function spanOf(stays: readonly TimedStay[], zone: TimeZone): Period {
  let [first, last] = [Infinity, -Infinity];
  for (const { from, until, stay } of stays) {
    if (Number.isFinite(from)) first = Math.min(first, from);
    else if (Number.isFinite(until))
      first = Math.min(first, startOfDay(zone.dayOf(minutes(until - 1)), zone));
    const known = [from, stay[1].time].filter(Number.isFinite);
    if (Number.isFinite(until)) last = Math.max(last, until);
    else if (known.length > 0)
      last = Math.max(last, startOfDay(zone.dayOf(minutes(Math.max(...known))) + 1, zone));
  }
  return { from: minutes(first), until: minutes(last) };
}

/**
 * Tells by when an aircraft whose departure is cancelled has gone after all. Without that, each
 * cancellation in a long file would take a stand for good.
 */
function goneByReader(all: readonly Turnaround[], guessed: ReadonlySet<ListedFlight>) {
  const landed = all.flatMap(([arrival]) => (arrival.done ? arrival : []));
  const ofAircraft = groupBy(landed, ({ registration }) => keyOf(registration));
  const onStand = groupBy(landed, ({ stand }) => stand);
  return ({ stay: [arrival, departure], from }: TimedStay): number => {
    const due = Math.max(departure.time, from + 1);
    const isGuess = guessed.has(arrival);
    const signs = [
      ...((arrival.registration && ofAircraft.get(keyOf(arrival.registration))) || []),
      ...((isGuess && arrival.stand && onStand.get(arrival.stand)) || []),
    ];
    return signs
      .filter((other) => other !== arrival && bestTimeOf(other) > from)
      .map((other) => Math.max(due, bestTimeOf(other) - DEFAULT_RULES.minGapMinutes))
      .reduce((a, b) => Math.min(a, b), isGuess ? due + MINUTES_PER_DAY : Infinity);
  };
}

/** Ends each open stay where the schedule does. `all` includes the days that are not asked for. */
export function withEndsClosed(
  stays: readonly TimedStay[],
  all: readonly Turnaround[],
  guessed: ReadonlySet<ListedFlight>,
  reading: Reading,
): readonly TimedStay[] {
  const isOpen = ({ from, until }: Period) => from === -Infinity || until === Infinity;
  if (!stays.some(isOpen)) return stays;
  const span = spanOf(stays, reading.zone);
  const goneBy = goneByReader(all, guessed);
  return stays.map((timed) => {
    if (!isOpen(timed)) return timed;
    const { stay } = timed;
    const { row } = stay[1];
    if (!(span.from < span.until)) {
      row.fault('no row has a time', 'Give on_block or off_block');
      return { stay, from: minutes(NaN), until: minutes(NaN) };
    }
    const from = minutes(Math.max(timed.from, span.from));
    if (!leavesGap(stay[1]))
      return { stay, from, until: minutes(Math.min(timed.until, span.until)) };
    const until = minutes(Math.min(span.until, goneBy({ ...timed, from })));
    const end =
      until === span.until
        ? 'to the end of the schedule'
        : 'until it or its stand is seen in use again or, if its pairing is a guess, for a day';
    reading.guess(
      row,
      `the departure is cancelled, so the aircraft stays ${end}`,
      'If it leaves sooner, give the departure that it takes instead',
    );
    return { stay, from, until };
  });
}
