import {
  getOrCreate,
  isPlaced,
  Obstructions,
  turnaroundOf,
  type Closure,
  type DelayModel,
  type Placement,
  type PlanView,
  type Stay,
} from '@standplan/domain';
import FlatQueue from 'flatqueue';
import { Alleys } from './alleys';
import type { StayDay } from './days';

/** An aircraft's time on one stand. */
interface Visit extends Placement {
  /** Its stay's index in `Replay.stays`. */
  readonly aircraft: number;
  /** It needs at least this long, however late it comes. */
  readonly least: number;
  /** Those of its stand, in order. None for a pin, which holds whatever the fit. */
  readonly closures: readonly Closure[];
  readonly next?: Visit;
}

/** A visit from the moment that it wants its stand. */
interface Claimant {
  readonly visit: Visit;
  readonly comes: number;
  /** How many that came before it have yet to leave, and when those that have will be clear. */
  ahead: number;
  freeAt: number;
  readonly behind: Claimant[];
  clearAt?: number;
}

/** What became of one aircraft. In minutes. */
export interface Fate {
  onBlock: number;
  offBlock: number;
  /** How often it found its stand in use or closed, or was still on it when it closed. */
  clashes: number;
  /** For its stands: on its way in, and under tow. */
  waiting: number;
  waitingToBeTowed: number;
  /** For its push-back area: on its way in, and on its stand. */
  heldComingIn: number;
  heldOnStand: number;
}

/** One day on the stands and in their push-back areas. */
class Day {
  readonly fates: Fate[];
  private readonly events = new FlatQueue<(time: number) => void>();
  private readonly present = new Map<string, Claimant[]>();
  private readonly alleys: Alleys;

  constructor(
    private readonly obstructions: Obstructions,
    private readonly delays: readonly StayDay[],
    private readonly clearing: number,
    pushBackMinutes: number,
  ) {
    this.alleys = new Alleys(pushBackMinutes);
    this.fates = delays.map(() => ({
      ...{ onBlock: 0, offBlock: 0, clashes: 0 },
      ...{ waiting: 0, waitingToBeTowed: 0, heldComingIn: 0, heldOnStand: 0 },
    }));
  }

  play(firstVisits: readonly Visit[]): void {
    const { events, delays } = this;
    for (const visit of firstVisits)
      this.expect(visit, visit.from + delays[visit.aircraft].arrival);
    for (let time = events.peekValue(); time !== undefined; time = events.peekValue())
      events.pop()?.(time);
  }

  private expect(visit: Visit, time: number): void {
    this.events.push(
      (comes) => this.come({ visit, comes, ahead: 0, freeAt: comes, behind: [] }),
      time,
    );
  }

  private come(own: Claimant): void {
    const { visit, comes } = own;
    for (const name of this.obstructions.around(visit.stand.name)) {
      for (const other of this.present.get(name) ?? []) {
        if (
          other.visit.aircraft === visit.aircraft ||
          !this.obstructions.between(visit, other.visit)
        )
          continue;
        if (other.clearAt !== undefined) own.freeAt = Math.max(own.freeAt, other.clearAt);
        else {
          own.ahead++;
          other.behind.push(own);
        }
      }
    }
    const queue = getOrCreate(this.present, visit.stand.name, () => []);
    while ((queue.at(0)?.clearAt ?? Infinity) <= comes) queue.shift();
    queue.push(own);
    if (own.ahead === 0) this.admit(own);
  }

  private admit(own: Claimant): void {
    const { visit, comes } = own;
    const fate = this.fates[visit.aircraft];
    let begins = own.freeAt;
    for (const { from, until } of visit.closures)
      if (from <= begins && begins < until) begins = until;
    if (begins > comes) fate.clashes++;
    fate[visit.arrives ? 'waiting' : 'waitingToBeTowed'] += begins - comes;
    this.events.push((time) => this.enter(own, time), begins);
  }

  private enter(own: Claimant, time: number): void {
    const { arrives, until, least, next, stay, stand, aircraft, closures } = own.visit;
    const [fate, { arrival, departure, extra }] = [this.fates[aircraft], this.delays[aircraft]];
    const begins = arrives && stay.taxisIn ? this.alleys.comeIn(stand, time) : time;
    fate.heldComingIn += begins - time;
    if (arrives) fate.onBlock = begins;
    // A turnaround that is drawn, or was flown, quicker than the usual one is taken as it is.
    const drawn =
      departure === undefined ? Infinity : stay.offBlock + departure - (stay.onBlock + arrival);
    const turned = begins + Math.min(least, drawn);
    const ready = next
      ? Math.max(until, turned)
      : Math.max(until + (departure ?? 0), turned) + extra;
    for (const { from, arrivalsOnly } of closures)
      if (!arrivalsOnly && begins < from && from < ready) fate.clashes++;
    this.events.push((due) => this.leave(own, due), ready);
  }

  private leave(own: Claimant, ready: number): void {
    const { next, until, stay, stand, aircraft } = own.visit;
    const leaves = !next && stay.taxisOut ? this.alleys.pushBack(stand, ready) : ready;
    this.fates[aircraft].heldOnStand += leaves - ready;
    this.fates[aircraft].offBlock = leaves;
    own.clearAt = leaves + this.clearing;
    for (const other of own.behind) {
      other.freeAt = Math.max(other.freeAt, own.clearAt);
      if (--other.ahead === 0) this.admit(other);
    }
    if (next) this.expect(next, leaves + next.from - until);
  }
}

/** Plays a plan through, first come, first served. Nobody is given another stand. */
export class Replay {
  /** Those that have stands throughout. */
  readonly stays: Stay[] = [];
  private readonly firstVisits: Visit[] = [];

  constructor(
    private readonly view: PlanView,
    private readonly model: DelayModel & { readonly clearing: number },
  ) {
    for (const stay of view.problem.stays) {
      const periods = view.periodsOf(stay.id);
      if (!periods.every(isPlaced)) continue;
      let next: Visit | undefined;
      for (const period of periods.toReversed()) {
        const { from, until, arrives, departs, stand, pin } = period;
        const closures = pin === stand.name ? [] : (stand.closures ?? []);
        next = {
          ...period,
          aircraft: this.stays.length,
          least: arrives || departs ? Math.min(until - from, turnaroundOf(model, stay.size)) : 0,
          closures: closures.toSorted((a, b) => a.from - b.from),
          next,
        };
      }
      if (!next) continue;
      this.stays.push(stay);
      this.firstVisits.push(next);
    }
  }

  /** Both lists are in the order of `stays`. */
  run(delays: readonly StayDay[]): Fate[] {
    const { stands, rules } = this.view.problem;
    const day = new Day(
      Obstructions.of(stands),
      delays,
      this.model.clearing,
      rules.pushBackMinutes ?? 0,
    );
    day.play(this.firstVisits);
    return day.fates;
  }
}
