import { FLIGHT_KINDS, type FlightKind } from '../problem/flight';
import type { StandPeriod } from '../problem/stand-period';
import type { StandProblem } from '../problem/stand-problem';
import { wholeId, type Stay } from '../problem/stay';
import { getOrCreate } from '../support/collections';
import type { Movement } from '../taxiing/movement';
import { curveOf } from './curves-of';
import type { DelayCurve } from './delay-curve';
import { delayMixOf } from './delay-mix';

/** From off-block until another aircraft can come in. Two that are closer than this clash. */
export const CLEARING_MINUTES = 5;

export const hasDelays = ({ stays }: StandProblem) => stays.some(({ delays }) => delays);

/** The same problem, with times that hold. */
export const withoutDelays = <Problem extends StandProblem>(problem: Problem): Problem =>
  hasDelays(problem)
    ? { ...problem, stays: problem.stays.map((stay) => ({ ...stay, delays: undefined })) }
    : problem;

/** When an aircraft is on one stand. Tows keep their times, so its periods add up to its stay however that is cut. */
export interface Presence {
  /** The first and last minute at which it may be there, or be clearing the stand. */
  readonly first: number;
  readonly last: number;
  /** By minute from `first`: the chance that it is, and that it comes on blocks just then. */
  readonly there: Float64Array;
  readonly comes: Float64Array;
}

/** What two aircraft would do to each other on one stand. */
export interface ClashRisk {
  /** That one of them comes on blocks while the other is there. A tow can wait, so it adds only to the minutes. */
  readonly chance: number;
  /** For which both want the stand, on average. */
  readonly minutes: number;
}

export function clashRisk(a: Presence, b: Presence): ClashRisk {
  let [chance, minutes] = [0, 0];
  const last = Math.min(a.last, b.last);
  for (let time = Math.max(a.first, b.first); time <= last; time++) {
    const i = time - a.first;
    const j = time - b.first;
    chance += a.comes[i] * (b.there[j] - b.comes[j]) + b.comes[j] * a.there[i];
    minutes += a.there[i] * b.there[j];
  }
  return { chance, minutes };
}

/** When the aircraft of a problem may really come and go. Different stays are taken to be late independently. */
export class Outlook {
  private static readonly known = new WeakMap<StandProblem, Outlook | null>();
  /** The most by which two block times can come nearer to each other. */
  readonly leeway: number;
  /** By the id of the whole stay. Curves that are alike are mostly one object. */
  private readonly curves = new Map<string, Record<FlightKind, DelayCurve>>();

  private constructor({ stays, now }: StandProblem) {
    const alike = new Map<string, DelayCurve>();
    let [earliest, latest] = [0, 0];
    for (const stay of stays) {
      if (this.curves.has(wholeId(stay))) continue;
      const mix = delayMixOf(stay, now);
      const arrival = getOrCreate(alike, JSON.stringify(mix.arrival), () =>
        curveOf(mix, 'arrival'),
      );
      const neverBinds =
        arrival.last - Math.min(...mix.departure.samples) + 5 * mix.departure.spread;
      const key = JSON.stringify({ ...mix, slack: Math.min(mix.slack, neverBinds) });
      const departure = getOrCreate(alike, key, () => curveOf(mix, 'departure'));
      this.curves.set(wholeId(stay), { arrival, departure });
      earliest = Math.min(earliest, arrival.first, departure.first);
      latest = Math.max(latest, arrival.last, departure.last);
    }
    this.leeway = latest - earliest;
  }

  /** Undefined if all times hold, unless it is wanted `anyway`. */
  static of(problem: StandProblem, anyway = false): Outlook | undefined {
    const create = () => (hasDelays(problem) ? new Outlook(problem) : null);
    return (
      getOrCreate(Outlook.known, problem, create) ?? (anyway ? new Outlook(problem) : undefined)
    );
  }

  curve(stay: Stay, kind: FlightKind): DelayCurve {
    return (this.curves.get(wholeId(stay)) as Record<FlightKind, DelayCurve>)[kind];
  }

  /** That the second's block time turns out from `from` to `until` minutes after the first's. */
  chanceOfOffset(first: Movement, second: Movement, from: number, until: number): number {
    const own = this.curve(first.stay, first.kind);
    const other = this.curve(second.stay, second.kind);
    const planned = second.blockTime - first.blockTime;
    return Math.max(
      0,
      own.exceededByAtMost(other, until - planned) -
        own.exceededByAtMost(other, from - 1 - planned),
    );
  }

  presence({ stay, from, heldUntil, arrives, departs }: StandPeriod): Presence {
    const [arrival, departure] = FLIGHT_KINDS.map((kind) => this.curve(stay, kind));
    const cleared = stay.offBlock + CLEARING_MINUTES;
    const first = Math.max(arrives ? -Infinity : from, stay.onBlock + arrival.first);
    const last = Math.min(departs ? Infinity : heldUntil, cleared + departure.last) - 1;
    const there = new Float64Array(Math.max(0, last - first + 1));
    const comes = there.slice();
    for (let time = first; time <= last; time++) {
      const hasCome = arrival.atMost(time - stay.onBlock);
      there[time - first] = Math.max(0, hasCome - departure.atMost(time - cleared));
      comes[time - first] = hasCome - arrival.atMost(time - stay.onBlock - 1);
    }
    return { first, last, there, comes };
  }
}
