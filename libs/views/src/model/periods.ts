import { minutes, type Period, type Stay } from '@standplan/domain';
import { DAY, HOUR, type Clock } from './clock';

const LEAST_CORE = 4 * HOUR;

/** See `Board.span` and `Board.core`. */
export function periodsOf(stays: readonly Stay[], clock: Clock): { core: Period; span: Period } {
  const extreme = (pick: (a: number, b: number) => number, end: 'onBlock' | 'offBlock') =>
    stays.reduce<number>((found, stay) => pick(found, stay[end]), stays.at(0)?.[end] ?? 0);
  const rounded = (from: number, until: number, step: number): Period => ({
    from: minutes(clock.ticks(from - step, from, step).at(-1) ?? from),
    until: minutes(clock.ticks(until, until + step, step).at(0) ?? until),
  });
  const [first, last] = [extreme(Math.min, 'onBlock'), extreme(Math.max, 'offBlock')];
  const [firstOut, lastIn] = [extreme(Math.min, 'offBlock'), extreme(Math.max, 'onBlock')];
  const span = rounded(first - 30, last + 30, HOUR);
  const core = rounded(firstOut - 5, lastIn + 40, HOUR / 2);
  return { span, core: lastIn - firstOut < LEAST_CORE || last - first <= DAY ? span : core };
}

/** The days of a schedule in words. A few hours before or after midnight do not count as a day. */
export function datesOf(stays: readonly Stay[], clock: Clock): string {
  if (stays.length === 0) return 'No stays';
  const { from, until } = periodsOf(stays, clock).core;
  const margin = Math.min(3 * HOUR, (until - from) / 4);
  return clock.dates(from + margin, until - margin);
}
