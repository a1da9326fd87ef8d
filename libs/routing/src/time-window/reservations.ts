import type { TimedPath } from '../alternatives/route-catalogue';
import { barredEntry, standsOn, type Claim, type Footprints } from './footprints';

interface Reservation extends Claim {
  readonly trip: number;
}

/** A wait until a time, in seconds, on account of one trip. */
export interface Wait {
  readonly until: number;
  readonly trip: number;
}

/** When each place is taken. What is left between reservations are the free time windows. */
export class Reservations {
  /** By place, in order of start. They may overlap. */
  private readonly byPlace: (Reservation[] | undefined)[] = [];
  private readonly longest: number[] = [];

  constructor(private readonly footprints: Footprints) {}

  reserve(path: TimedPath, times: readonly number[], trip: number): void {
    const { claims, shift } = this.footprints.claims(path, times);
    for (const { place, leg, start, end } of claims) {
      const taken = (this.byPlace[place] ??= []);
      const reservation = { place, leg, start: start + shift, end: end + shift, trip };
      let index = taken.length;
      for (; index > 0 && taken[index - 1].start > reservation.start; index--)
        taken[index] = taken[index - 1];
      taken[index] = reservation;
      this.longest[place] = Math.max(this.longest.at(place) ?? 0, end - start);
    }
  }

  /** The longest wait that trips before `trip` put on one that would take a step of its path between two times. */
  wait(
    path: TimedPath,
    step: number,
    enter: number,
    leave: number,
    trip: number,
  ): Wait | undefined {
    const leg = path.legs[step];
    const stands = standsOn(path, step, leave - enter);
    const places = this.footprints.placesOf[leg];
    let wait: Wait | undefined;
    for (let role = 0; role < places.length; role++) {
      const taken = this.byPlace[places[role]] ?? [];
      const earliest = enter - this.longest[places[role]];
      for (let i = firstFrom(taken, leave) - 1; i >= 0 && taken[i].start > earliest; i--) {
        if (taken[i].trip >= trip) continue;
        const { from, until } = barredEntry(taken[i], role, leg, leave - enter, stands);
        if (from < enter && until > (wait?.until ?? enter)) wait = { until, trip: taken[i].trip };
      }
    }
    return wait;
  }
}

function firstFrom(taken: readonly Reservation[], time: number): number {
  let [low, high] = [0, taken.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (taken[middle].start < time) low = middle + 1;
    else high = middle;
  }
  return low;
}
