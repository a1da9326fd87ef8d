import type { Random } from '@standplan/domain';
import { costOn } from '../../model/model';
import type { SearchState } from '../search-state';
import type { Move } from './move';

const MAX_DISPLACED = 6;
const MAX_FORCED = 3;

/**
 * A stay takes a stand, and those in its way move to the cheapest stands that are free. One that
 * finds none takes another's stand in turn.
 */
export class Displace implements Move {
  private readonly waiting = new Int32Array(MAX_DISPLACED);
  private waitingCount = 0;
  /** The least that the waiting stays will add. */
  private owed = 0;

  constructor(
    private readonly state: SearchState,
    private readonly random: Random,
  ) {}

  attempt(stay: number, stand: number, allowance: number): number {
    const { state } = this;
    state.begin();
    state.lift(stay);
    this.waitingCount = 0;
    this.owed = 0;
    if (this.force(stay, stand) && this.rehouse(allowance) && state.change < allowance)
      return state.change;
    state.rollBack();
    return Infinity;
  }

  private rehouse(allowance: number): boolean {
    const { state, random, waiting } = this;
    const { model } = state;
    for (let forced = 1; this.waitingCount > 0;) {
      const index = random.below(this.waitingCount);
      const stay = waiting[index];
      waiting[index] = waiting[--this.waitingCount];
      this.owed -= this.leastCost(stay);
      const limit = allowance - state.change - this.owed;
      const stand = state.cheapestFreeStand(stay, limit);
      if (
        stand >= 0 &&
        (stand < model.standCount || forced === MAX_FORCED || random.next() < 0.5)
      ) {
        state.put(stay, stand);
        continue;
      }
      const taken = random.pick(model.choices[stay]);
      if (
        forced++ === MAX_FORCED ||
        costOn(model, stay, taken) >= limit ||
        !this.force(stay, taken)
      )
        return false;
    }
    return true;
  }

  private leastCost(stay: number): number {
    const { model } = this.state;
    return Math.min(
      costOn(model, stay, model.choices[stay][0]),
      costOn(model, stay, model.standCount),
    );
  }

  private force(stay: number, stand: number): boolean {
    const blockers = this.state.model.blockers[stand];
    if (!this.clear(stand, stay)) return false;
    for (let i = 0; i < blockers.length; i++) if (!this.clear(blockers[i], stay)) return false;
    this.state.put(stay, stand);
    return true;
  }

  /** Lifts the stays on a stand that clash with this one. */
  private clear(stand: number, stay: number): boolean {
    const { state } = this;
    const { timeline } = state;
    const { onBlock, clearAt } = state.model;
    const earlier = timeline.before(stand, stay);
    let other =
      earlier >= 0 && clearAt[earlier] > onBlock[stay] ? earlier : timeline.after(stand, earlier);
    while (other >= 0 && onBlock[other] < clearAt[stay]) {
      if (this.waitingCount === MAX_DISPLACED || state.wasLifted(other)) return false;
      const following = timeline.next[other];
      state.lift(other);
      this.waiting[this.waitingCount++] = other;
      this.owed += this.leastCost(other);
      other = following;
    }
    return true;
  }
}
