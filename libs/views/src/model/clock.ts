import { minutes, type Minutes } from '@standplan/domain';

export const HOUR = 60;
export const DAY = 1440;
const MS_PER_MINUTE = 60_000;
const WEEKDAYS = ['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat'];
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

/** A time zone as the planner's machine knew it, so that every reader sees the times of plan.csv. */
export interface Zone {
  readonly name: string;
  /** Minutes ahead of UTC, from each instant on. The first also holds before its instant. */
  readonly offsets: readonly (readonly [from: number, offset: number])[];
}

/** Tells the time at the airport, wherever the reader is. Instants may have fractions of a minute. */
export class Clock {
  constructor(readonly zone: Zone) {}

  /** Counted as if the airport's clock showed UTC. */
  wallClock(instant: number): number {
    const { offsets } = this.zone;
    return instant + (offsets.findLast(([from]) => from <= instant) ?? offsets[0])[1];
  }

  private asDate(instant: number): Date {
    return new Date(this.wallClock(instant) * MS_PER_MINUTE);
  }

  /** As a `datetime-local` field holds it. */
  iso(instant: number): string {
    return this.asDate(instant).toISOString().slice(0, 16);
  }

  /** The first of two in an hour that a clock change repeats; nothing in an hour that it skips. */
  parse(iso: string): Minutes | undefined {
    return this.instantsAt(Date.parse(`${iso}Z`) / MS_PER_MINUTE).at(0);
  }

  private instantsAt(wallClock: number): Minutes[] {
    return [...new Set(this.zone.offsets.map(([, offset]) => minutes(wallClock - offset)))]
      .sort((a, b) => a - b)
      .filter((instant) => this.wallClock(instant) === wallClock);
  }

  time(instant: number): string {
    return this.iso(instant).slice(11);
  }

  day(instant: number): string {
    const date = this.asDate(instant);
    return `${WEEKDAYS[date.getUTCDay()]} ${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`;
  }

  /** In the hour that a clock change repeats, it says which of the two is meant. */
  private exactTime(instant: number): string {
    const instants = this.instantsAt(this.wallClock(Math.floor(instant)));
    if (instants.length < 2) return this.time(instant);
    return `${this.time(instant)} (${Math.floor(instant) === instants[0] ? '1st' : '2nd'})`;
  }

  dayAndTime(instant: number): string {
    return `${this.day(instant)} ${this.exactTime(instant)}`;
  }

  /** With the days only where they differ. */
  period(from: number, until: number): string {
    return this.day(from) === this.day(until)
      ? `${this.exactTime(from)}–${this.exactTime(until)}`
      : `${this.dayAndTime(from)} – ${this.dayAndTime(until)}`;
  }

  dates(from: number, until: number): string {
    const days = [...new Set([this.day(from), this.day(until)])];
    return `${days.join(' – ')} ${this.asDate(until).getUTCFullYear()}`;
  }

  /** The instants in a period, ends included, at which the clock shows a multiple of `step`. */
  ticks(from: number, until: number, step: number): number[] {
    const { offsets } = this.zone;
    return offsets.flatMap(([start, offset], index) => {
      const first = index === 0 ? from : Math.max(from, start);
      const last = Math.min(until, (offsets.at(index + 1)?.[0] ?? Infinity) - 1);
      const ticks = [];
      for (let at = Math.ceil((first + offset) / step) * step - offset; at <= last; at += step)
        ticks.push(at);
      return ticks;
    });
  }
}

const STEPS = [5, 10, 15, 30, HOUR, 2 * HOUR, 3 * HOUR, 6 * HOUR, 12 * HOUR, DAY];

/** The finest round step of time whose ticks are at least `room` pixels apart. */
export const stepFor = (pixelsPerMinute: number, room: number) =>
  STEPS.find((step) => step * pixelsPerMinute >= room) ??
  DAY * Math.ceil(room / (DAY * pixelsPerMinute));
