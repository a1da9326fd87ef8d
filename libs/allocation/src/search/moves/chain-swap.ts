import type { Random } from '@standplan/domain';
import { gapCostBetween } from '../../model/model';
import type { SearchState } from '../search-state';
import type { Move } from './move';

const MAX_CHAIN = 24;
/** The chance of taking one more stay along than the overlaps force, again and again. */
const EXTEND_CHANCE = 0.3;

/** The chance that a swap parts no stay from its other parts, and so adds no tow. */
const WHOLE_CHANCE = 0.5;

/** Two stands trade a stretch of their day: the stay, and every stay linked to it by overlaps. */
export class ChainSwap implements Move {
  private readonly chain = new Int32Array(MAX_CHAIN + 4);
  private readonly origins = new Int32Array(MAX_CHAIN + 4);
  private length = 0;

  constructor(
    private readonly state: SearchState,
    private readonly random: Random,
  ) {}

  attempt(stay: number, there: number, allowance: number): number {
    const { timeline } = this.state;
    const here = timeline.standOf[stay];
    const ownChange = this.findChain(stay, here, there);
    if (ownChange === Infinity) return Infinity;
    const change = this.withInteractions(ownChange, here, there, allowance);
    if (change === Infinity) return Infinity;
    this.trade(here, there);
    if (!this.breaksSideRule()) return change;
    this.trade(here, there);
    return Infinity;
  }

  private trade(here: number, there: number): void {
    const { chain, origins, length } = this;
    const { timeline } = this.state;
    for (let i = 0; i < length; i++) timeline.remove(chain[i]);
    for (let i = 0; i < length; i++)
      timeline.place(chain[i], (origins[i] = here + there - origins[i]));
  }

  /** Asked after the trade, since the two stands may limit each other. */
  private breaksSideRule(): boolean {
    const { timeline } = this.state;
    if (!timeline.hasSideRules) return false;
    for (let i = 0; i < this.length; i++)
      if (timeline.breaksSideRule(this.chain[i], this.origins[i])) return true;
    return false;
  }

  /** Adds a stay to the chain, and gives the change in its placement cost. */
  private take(stay: number, from: number, to: number): number {
    const { placementCost, standCount } = this.state.model;
    this.chain[this.length] = stay;
    this.origins[this.length++] = from;
    return (
      placementCost[stay * (standCount + 1) + to] - placementCost[stay * (standCount + 1) + from]
    );
  }

  /** Gives the change in placement and gap costs. Gaps inside either stretch stay as they are. */
  private findChain(stay: number, here: number, there: number): number {
    const { model, timeline } = this.state;
    const { onBlock, clearAt, nextPart } = model;
    const whole = model.families.length > 0 && this.random.next() < WHOLE_CHANCE;
    const { previous, next } = timeline;
    this.length = 0;
    let change = this.take(stay, here, there);
    let firstHere = stay;
    let lastHere = stay;
    let firstThere = -1;
    let lastThere = -1;
    let beforeThere = timeline.before(there, stay);
    let afterThere = timeline.after(there, beforeThere);
    for (;;) {
      if (change === Infinity || this.length > MAX_CHAIN) return Infinity;
      const beforeHere = previous[firstHere];
      const afterHere = next[lastHere];
      if (
        beforeThere >= 0 &&
        (clearAt[beforeThere] > onBlock[firstHere] ||
          (whole && firstThere >= 0 && nextPart[beforeThere] === firstThere))
      ) {
        change += this.take((firstThere = beforeThere), there, here);
        if (lastThere < 0) lastThere = firstThere;
        beforeThere = previous[firstThere];
      } else if (
        afterThere >= 0 &&
        (clearAt[lastHere] > onBlock[afterThere] ||
          (whole && lastThere >= 0 && nextPart[lastThere] === afterThere))
      ) {
        change += this.take((lastThere = afterThere), there, here);
        if (firstThere < 0) firstThere = lastThere;
        afterThere = next[lastThere];
      } else if (
        beforeHere >= 0 &&
        ((firstThere >= 0 && clearAt[beforeHere] > onBlock[firstThere]) ||
          (whole && nextPart[beforeHere] === firstHere))
      ) {
        change += this.take((firstHere = beforeHere), here, there);
      } else if (
        afterHere >= 0 &&
        ((lastThere >= 0 && clearAt[lastThere] > onBlock[afterHere]) ||
          (whole && nextPart[lastHere] === afterHere) ||
          this.random.next() < EXTEND_CHANCE)
      ) {
        change += this.take((lastHere = afterHere), here, there);
      } else {
        change +=
          this.joins(beforeHere, firstThere, lastThere, afterHere) -
          this.joins(beforeHere, firstHere, lastHere, afterHere);
        return (
          change +
          this.joins(beforeThere, firstHere, lastHere, afterThere) -
          this.joins(beforeThere, firstThere, lastThere, afterThere)
        );
      }
    }
  }

  /** The gap costs at the two ends of a stretch, which may be empty. */
  private joins(before: number, first: number, last: number, after: number): number {
    const { model } = this.state;
    if (first < 0) return gapCostBetween(model, before, after);
    return gapCostBetween(model, before, first) + gapCostBetween(model, last, after);
  }

  /** The whole change, or Infinity if it reaches the allowance or a stand is blocked. */
  private withInteractions(change: number, here: number, there: number, allowance: number): number {
    const { chain, origins, length } = this;
    const { model, interactions, timeline } = this.state;
    const { standOf } = timeline;
    for (let i = 0; i < length; i++) {
      change -= interactions.costOf(chain[i], origins[i], standOf);
      standOf[chain[i]] = model.standCount;
    }
    for (let i = 0; i < length && change < allowance; i++) {
      const target = here + there - origins[i];
      const blockers = model.blockers[target];
      for (let b = 0; b < blockers.length; b++) {
        // If the two stands block each other, their stays never overlapped in the first place.
        if (blockers[b] !== origins[i] && !timeline.hasRoom(blockers[b], chain[i]))
          change = Infinity;
      }
      change += interactions.costOf(chain[i], target, standOf);
      standOf[chain[i]] = target;
    }
    for (let i = 0; i < length; i++) standOf[chain[i]] = origins[i];
    return change < allowance ? change : Infinity;
  }
}
