import { getOrCreate, minutes, type Minutes } from '@standplan/domain';
import { IANAZone } from 'luxon';

export const MINUTES_PER_DAY = 1440;
const MS_PER_MINUTE = 60_000;
export const MS_PER_DAY = MINUTES_PER_DAY * MS_PER_MINUTE;

/** Converts between instants and wall-clock time, which is counted as if the clock showed UTC. */
export class TimeZone {
  private readonly zone: IANAZone;
  /** Asking the zone is slow, and the offset changes on two days a year. */
  private readonly offsetsByDay = new Map<number, number>();

  constructor(readonly name: string) {
    this.zone = IANAZone.create(name);
  }

  static exists(name: string): boolean {
    return IANAZone.isValidZone(name);
  }

  private offsetOnDay(day: number): number {
    return getOrCreate(this.offsetsByDay, day, () => this.zone.offset(day * MS_PER_DAY));
  }

  private offsetAt(instant: number): number {
    const day = Math.floor(instant / MINUTES_PER_DAY);
    const offset = this.offsetOnDay(day);
    return offset === this.offsetOnDay(day + 1)
      ? offset
      : this.zone.offset(instant * MS_PER_MINUTE);
  }

  wallClock(instant: Minutes): number {
    return instant + this.offsetAt(instant);
  }

  /** The local date, in days since 1970. */
  dayOf(instant: Minutes): number {
    return Math.floor(this.wallClock(instant) / MINUTES_PER_DAY);
  }

  /** None in the hour that a clock change skips, two in the hour that it repeats. */
  instantsAt(wallClock: number): Minutes[] {
    const offsets = new Set(
      [-1, 1].map((days) => this.offsetAt(wallClock + days * MINUTES_PER_DAY)),
    );
    return [...offsets]
      .map((offset) => minutes(Math.floor(wallClock - offset)))
      .filter((instant) => Math.ceil(this.wallClock(instant)) === wallClock);
  }

  /** Local ISO time to the minute, with an offset if asked for or if ambiguous without. */
  format(instant: Minutes, withOffset = false): string {
    const wallClock = this.wallClock(instant);
    const text = new Date(wallClock * MS_PER_MINUTE).toISOString().slice(0, 16);
    if (!withOffset && this.instantsAt(wallClock).length < 2) return text;
    return text + this.zone.formatOffset(instant * MS_PER_MINUTE, 'short');
  }
}
