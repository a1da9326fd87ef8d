import { getOrCreate } from '@standplan/domain';
import type { Assignment, Cause, Model, Penalty, StandSet } from '../model/model';

const overlap = (a: StandSet, b: StandSet) => a.some((present, stand) => present && b[stand]);

/** The usual case, and far quicker to tell than whether every two penalties exclude each other. */
function splitsFirstMember(cause: Cause): boolean {
  const seen = new Uint8Array(cause[0].members[0].stands.length);
  for (const {
    members: [{ stands }],
  } of cause) {
    for (let stand = 0; stand < seen.length; stand++)
      if ((seen[stand] += stands[stand]) > 1) return false;
  }
  return true;
}

/** Whether a cause is about two stays and at most one of its penalties can hold, so they add up. */
export function isPairwise(cause: Cause): boolean {
  const [first, second] = cause[0].members;
  const isOfBoth = ({ members }: Penalty) =>
    members.length === 2 && members[0].stay === first.stay && members[1].stay === second.stay;
  const exclude = (a: Penalty, b: Penalty) =>
    a.members.some(({ stands }, i) => !overlap(stands, b.members[i].stands));
  return (
    cause.every(isOfBoth) &&
    (splitsFirstMember(cause) ||
      cause.every((penalty, index) =>
        cause.slice(0, index).every((other) => exclude(penalty, other)),
      ))
  );
}

/** The costs of pairwise causes, packed for look-up by stay and stand. */
export class PairCosts {
  private readonly width: number;
  private readonly starts: Int32Array;
  private readonly others: Int32Array;
  /** Where in `sets` the other stay's stands begin. */
  private readonly setStarts: Int32Array;
  private readonly costs: Float64Array;
  private readonly sets: Uint8Array;

  constructor(model: Model, pairwise: readonly Cause[]) {
    const { choices, stayCount } = model;
    const width = (this.width = model.standCount + 1);
    const forEachEntry = (
      visit: (slot: number, other: number, set: StandSet, cost: number) => void,
    ) => {
      for (const { members, cost } of pairwise.flat()) {
        members.forEach(({ stay, stands }, i) => {
          const other = members[1 - i];
          for (const stand of choices[stay])
            if (stands[stand]) visit(stay * width + stand, other.stay, other.stands, cost);
        });
      }
    };

    const starts = (this.starts = new Int32Array(stayCount * width + 1));
    forEachEntry((slot) => starts[slot]++);
    for (let slot = 1; slot < starts.length; slot++) starts[slot] += starts[slot - 1];
    const total = starts[starts.length - 1];
    this.others = new Int32Array(total);
    this.setStarts = new Int32Array(total);
    this.costs = new Float64Array(total);
    const offsets = new Map<StandSet, number>();
    const nextOffset = () => offsets.size * width;
    forEachEntry((slot, other, set, cost) => {
      const entry = --starts[slot];
      this.others[entry] = other;
      this.setStarts[entry] = getOrCreate(offsets, set, nextOffset);
      this.costs[entry] = cost;
    });
    this.sets = new Uint8Array(nextOffset());
    for (const [set, offset] of offsets) this.sets.set(set, offset);
  }

  costOf(stay: number, stand: number, standOf: Assignment): number {
    const { others, setStarts, sets, costs } = this;
    const slot = stay * this.width + stand;
    let total = 0;
    for (let entry = this.starts[slot], end = this.starts[slot + 1]; entry < end; entry++) {
      total += costs[entry] * sets[setStarts[entry] + standOf[others[entry]]];
    }
    return total;
  }
}
