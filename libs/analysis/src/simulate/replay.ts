import {
  getOrCreate,
  Obstructions,
  occupationsOf,
  wholePeriod,
  type Placement,
  type PlanView,
} from '@standplan/domain';
import FlatQueue from 'flatqueue';
import type { DelayModel } from './delay-model';

/** An aircraft's time on one stand. */
interface Visit extends Placement {
  /** Its stay's index in `Replay.stays`. */
  readonly aircraft: number;
  readonly from: number;
  readonly until: number;
  /** It needs at least this long, however late it comes. */
  readonly least: number;
  readonly next?: Visit;
}

/** Plays a plan through, first come, first served. Nobody is given another stand. */
export class Replay {
  /** The ids of the stays that have stands throughout. */
  readonly stays: string[] = [];
  private readonly firstVisits: Visit[] = [];
  private readonly obstructions: Obstructions;

  constructor(
    view: PlanView,
    private readonly model: DelayModel,
  ) {
    this.obstructions = Obstructions.of(view.problem.stands);
    const homeless = new Set<string>();
    const occupations = occupationsOf(view);
    for (const { id, stand } of occupations) if (!stand) homeless.add(id);
    let next: Visit | undefined;
    for (const {
      id,
      parts: [stay],
      stand,
      from,
      until,
    } of occupations.toReversed()) {
      if (!stand || homeless.has(id)) continue;
      const isParked = stay.part?.kind === 'parking' && next !== undefined;
      const turnaround = model.turnaround + model.turnaroundPerSize * (stay.size - 1);
      const least = isParked ? 0 : Math.min(until - from, turnaround);
      next = { stay, stand, aircraft: this.stays.length, from, until, least, next };
      if (from > wholePeriod(stay).from) continue;
      this.stays.push(id);
      this.firstVisits.push(next);
      next = undefined;
    }
  }

  /** Calls `onWait` each time an aircraft finds its stand in use. The delays are in the order of `stays`. */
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
      if (begins > comes) onWait(visit.aircraft, begins - comes);
      const leaves =
        Math.max(visit.until, begins + visit.least) +
        (visit.next ? 0 : delays[visit.aircraft].departure);
      const queue = getOrCreate(present, visit.stand.name, () => []);
      while (queue.length > 0 && queue[0].clearAt <= comes) queue.shift();
      queue.push({ visit, clearAt: leaves + this.model.clearing });
      if (visit.next) due.push(visit.next, leaves + visit.next.from - visit.until);
    }
  }
}
