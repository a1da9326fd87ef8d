/** An aircraft whose arrival is cancelled is brought from elsewhere this long before it leaves. */
const BROUGHT_IN = 60;
const SLOW_CREW = 4;

export const isCalledOff = ({ arrival, departure, unlisted }) =>
  unlisted || (arrival.cancelled && departure.cancelled);

/** `which` is `expected` for what has been announced, and `real` for what will happen. */
export const onBlockOf = ({ arrival, departure }, which) =>
  arrival.cancelled ? departure[which] - BROUGHT_IN : arrival[which];

/** Where each aircraft physically is. Pilots and crews follow the plan in force, minute by minute. */
export class Apron {
  now = 0;
  plan;
  /** By id, once it is in. A stand of null means that it was parked by hand, out of the way. */
  private readonly pasts = new Map();
  /** The taxi routes that were set out on, by stay and movement. */
  readonly routes = new Map();

  constructor(private readonly day) {}

  pastOf = ({ id }) => this.pasts.get(id);

  /** Under tow, the one that it is heading for. */
  standOf(aircraft) {
    const { stand, tows } = this.pastOf(aircraft);
    return tows.at(-1)?.to ?? stand;
  }

  isTaxiingIn = ({ id }) => this.routes.has(`${id} arrival`);

  follow(plan) {
    this.plan = plan;
    this.runUntil(this.now);
  }

  runUntil(time) {
    for (; ; this.now++) {
      for (const aircraft of this.day.aircraft)
        if (!isCalledOff(aircraft)) this.move(aircraft, time);
      if (this.now >= time) return;
    }
  }

  /** One that is overdue on that stand is pushed back to let it in. */
  arrive(aircraft, stand) {
    for (const other of this.day.aircraft) {
      const [past, { expected, cancelled }] = [this.pastOf(other), other.departure];
      if (stand && past && !cancelled && expected <= this.now && this.standOf(other) === stand) {
        past.left ??= this.now;
        other.departure.real = past.left;
      }
    }
    this.pasts.set(aircraft.id, { arrived: this.now, stand, tows: [] });
  }

  tow(aircraft, to, minutes, more = {}) {
    const [from, start] = [this.standOf(aircraft), this.now];
    this.pastOf(aircraft).tows.push({ from, to, start, end: start + minutes, ...more });
  }

  private setOut(key, blockTime) {
    const route = this.plan.routes.get(key);
    if (route && !this.routes.has(key) && blockTime + route.lead <= this.now)
      this.routes.set(key, route);
  }

  private move(aircraft, nextReplan) {
    const { id, arrival, departure } = aircraft;
    const planned = this.plan.stays.get(id);
    // Of an aircraft that is not on time and has not said so, nobody can know when it sets out.
    if (arrival.real === arrival.expected && !this.pastOf(aircraft))
      this.setOut(`${id} arrival`, arrival.real);
    if (!this.pastOf(aircraft) && onBlockOf(aircraft, 'real') <= this.now)
      this.arrive(aircraft, planned.stand);
    const past = this.pastOf(aircraft);
    if (!past) return;
    if (past.left === undefined) {
      const isUnderTow = past.tows.at(-1)?.end >= this.now;
      if (isUnderTow) return;
      if (!departure.cancelled && departure.real <= this.now) past.left = this.now;
      else if (past.stand) this.towIfDue(aircraft, planned, nextReplan);
    }
    if (past.left === departure.expected) this.setOut(`${id} departure`, past.left);
  }

  /** A crew tows at the planned time. It waits for a late aircraft to unload, if that leaves time to board. */
  private towIfDue(aircraft, { tows }, nextReplan) {
    const past = this.pastOf(aircraft);
    const next = tows.at(past.tows.length);
    if (!next || next.start > this.now || next.from !== this.standOf(aircraft)) return;
    const { unload, board } = this.day.timings[aircraft.size];
    const minutes = next.end - next.start;
    const { expected, cancelled } = aircraft.departure;
    const ready = past.arrived + unload;
    const mustWait = past.arrived > aircraft.arrival.expected && ready > next.start;
    if (mustWait && (this.now < ready || (!cancelled && ready + minutes + board > expected)))
      return;
    // A crew is slow only where the next replan will have the record of that.
    const isRecorded = this.day.feed === 'records' && tows.length <= 2;
    const slowUntil = next.start + SLOW_CREW;
    if (isRecorded && next.start % 3 === 0 && this.now < slowUntil && slowUntil <= nextReplan)
      return;
    this.tow(aircraft, next.to, minutes, {
      route: this.now === next.start ? this.plan.routes.get(next.name) : undefined,
      toDeparture: next === tows.at(-1) && next.start % 2 === 0,
    });
  }
}
