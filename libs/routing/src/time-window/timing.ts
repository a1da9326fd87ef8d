import type { TimedPath } from '../alternatives/route-catalogue';
import type { Reservations } from './reservations';

/** One way through the free time windows along a path. */
export interface Timing {
  /** When each node is passed, in seconds since 1970. */
  readonly times: readonly number[];
  readonly delay: number;
  /** The trips that it waits for. */
  readonly waitsFor: readonly number[];
}

export interface Attempt {
  readonly reservations: Reservations;
  /** Only earlier trips are in its way. */
  readonly trip: number;
  readonly blockTime: number;
  /** A timing with this much delay or more is of no use. */
  readonly maxDelay: number;
}

/** A departure leaves its stand at the first moment from which it can taxi without stopping. */
export function departureTiming(
  path: TimedPath,
  attempt: Attempt,
  leastDelay: number,
): Timing | undefined {
  const { legs, seconds } = path;
  const { reservations, trip, blockTime, maxDelay } = attempt;
  const waitsFor: number[] = [];
  let delay = leastDelay;
  for (
    let step = 0, clear = 0;
    clear < legs.length && delay < maxDelay;
    step = (step + 1) % legs.length
  ) {
    const start = blockTime + delay;
    const blocker = reservations.wait(
      path,
      step,
      start + seconds[step],
      start + seconds[step + 1],
      trip,
    );
    if (!blocker) clear++;
    else {
      delay = blocker.until - blockTime - seconds[step];
      clear = 0;
      if (!waitsFor.includes(blocker.trip)) waitsFor.push(blocker.trip);
    }
  }
  return delay < maxDelay
    ? { times: seconds.map((time) => blockTime + delay + time), delay, waitsFor }
    : undefined;
}

/**
 * An arrival goes as far as it can, and holds on the taxiway where the way ahead is taken. If
 * another aircraft needs the edge that it would hold on, it holds further back, and in the end
 * before it leaves the runway.
 */
export function arrivalTiming(path: TimedPath, attempt: Attempt): Timing | undefined {
  const { legs, seconds } = path;
  const { reservations, trip, blockTime, maxDelay } = attempt;
  const waitsFor: number[] = [];
  // Every time is a lower bound that is only ever raised, so the first timing that fits is the quickest.
  const times = seconds.map((time) => blockTime + time);
  for (let step = 0; step < legs.length;) {
    if (times[step] - blockTime - seconds[step] >= maxDelay) return undefined;
    times[step + 1] = Math.max(times[step + 1], times[step] + seconds[step + 1] - seconds[step]);
    const blocker = reservations.wait(path, step, times[step], times[step + 1], trip);
    if (!blocker) step++;
    else {
      times[step] = blocker.until;
      step = Math.max(0, step - 1);
      if (!waitsFor.includes(blocker.trip)) waitsFor.push(blocker.trip);
    }
  }
  const delay = times[legs.length] - blockTime;
  return delay < maxDelay ? { times, delay, waitsFor } : undefined;
}
