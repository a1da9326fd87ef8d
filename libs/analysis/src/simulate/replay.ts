import {
  getOrCreate,
  isPlaced,
  Obstructions,
  type Closure,
  type Placement,
  type PlanView,
  type Stay,
} from '@standplan/domain';
import FlatQueue from 'flatqueue';
import type { DelayModel } from './delay-model';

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

/** Plays a plan through, first come, first served. Nobody is given another stand. */
export class Replay {
  /** Those that have stands throughout. */
  readonly stays: Stay[] = [];
  private readonly firstVisits: Visit[] = [];
  private readonly obstructions: Obstructions;

  constructor(
    view: PlanView,
    private readonly model: DelayModel,
  ) {
    this.obstructions = Obstructions.of(view.problem.stands);
    for (const stay of view.problem.stays) {
      const periods = view.periodsOf(stay.id);
      if (!periods.every(isPlaced)) continue;
      const turnaround = model.turnaround + model.turnaroundPerSize * (stay.size - 1);
      let next: Visit | undefined;
      for (const period of periods.toReversed()) {
        const { from, until, arrives, departs, stand, pin } = period;
        const least = arrives || departs ? Math.min(until - from, turnaround) : 0;
        const closures = pin === stand.name ? [] : (stand.closures ?? []);
        next = {
          ...period,
          aircraft: this.stays.length,
          least,
          closures: closures.toSorted((a, b) => a.from - b.from),
          next,
        };
      }
      if (!next) continue;
      this.stays.push(stay);
      this.firstVisits.push(next);
    }
  }

  /**
   * Calls `onWait` each time an aircraft finds its stand in use or closed, and with no minutes if it is
   * still there when the stand closes. The delays are in the order of `stays`.
   */
  run(
    delays: readonly { arrival: number; departure: number }[],
    onWait: (aircraft: number, minutes: number) => void,
  ): void {
    const due = new FlatQueue<Visit>();
    for (const visit of this.firstVisits)
      due.push(visit, visit.from + delays[visit.aircraft].arrival);
    const present = new Map<string, { visit: Visit; clearAt: number }[]>();
    for (;;) {
      const [comes, visit] = [due.peekValue(), due.pop()];
      if (!visit || comes === undefined) return;
      let begins = comes;
      for (const name of this.obstructions.around(visit.stand.name)) {
        for (const other of present.get(name) ?? []) {
          if (
            other.clearAt > begins &&
            other.visit.aircraft !== visit.aircraft &&
            this.obstructions.between(visit, other.visit)
          )
            begins = other.clearAt;
        }
      }
      const leavesIf = (start: number) =>
        Math.max(visit.until, start + visit.least) +
        (visit.next ? 0 : delays[visit.aircraft].departure);
      for (const { from, until, arrivalsOnly } of visit.closures)
        if (begins < until && from <= begins) begins = until;
        else if (!arrivalsOnly && begins < from && from < leavesIf(begins))
          onWait(visit.aircraft, 0);
      if (begins > comes) onWait(visit.aircraft, begins - comes);
      const leaves = leavesIf(begins);
      const queue = getOrCreate(present, visit.stand.name, () => []);
      while (queue.length > 0 && queue[0].clearAt <= comes) queue.shift();
      queue.push({ visit, clearAt: leaves + this.model.clearing });
      if (visit.next) due.push(visit.next, leaves + visit.next.from - visit.until);
    }
  }
}
