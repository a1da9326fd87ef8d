import type { Random } from '@standplan/domain';
import { mustBePlaced } from '../model/model';
import { likelyChoices } from './likely-choices';
import { ChainSwap } from './moves/chain-swap';
import { Displace } from './moves/displace';
import { Drop } from './moves/drop';
import type { SearchState } from './search-state';

const DISPLACE_SHARE = 0.15;
const DROP_SHARE = 0.01;
/** The share of moves that may aim at any of a stay's stands, and not only at its likely ones. */
const WIDE_SHARE = 0.15;
/** Each run works on so many stays in a row, whose data then stay in the processor's cache. */
const BLOCK = 200;

/** Simulated annealing's inner loop: random moves, of which worse ones pass more easily when hot. */
export class Annealer {
  /** The change in cost since the annealer was made. */
  energy = 0;
  private readonly movable: Int32Array;
  private readonly likely: Int32Array;
  private readonly chainSwap: ChainSwap;
  private readonly displace: Displace;
  private readonly drop: Drop;
  private blockStart = 0;

  constructor(
    private readonly state: SearchState,
    private readonly random: Random,
  ) {
    const { model } = state;
    this.movable = Int32Array.from(model.choices.keys()).filter(
      (stay) => model.choices[stay].length > 0 && !mustBePlaced(model, stay),
    );
    this.likely = likelyChoices(model);
    this.chainSwap = new ChainSwap(state, random);
    this.displace = new Displace(state, random);
    this.drop = new Drop(state);
  }

  run(moves: number, temperature: number): void {
    const { movable, likely, random, state } = this;
    const { choices, standCount } = state.model;
    const { standOf } = state.timeline;
    if (movable.length === 0) return;
    const [from, block] = [this.blockStart, Math.min(BLOCK, movable.length)];
    this.blockStart = (from + (block >> 1)) % movable.length;
    for (let move = 0; move < moves; move++) {
      const index = from + random.below(block);
      const stay = movable[index < movable.length ? index : index - movable.length];
      const options = choices[stay];
      const count =
        likely[stay] === options.length || random.next() < WIDE_SHARE
          ? options.length
          : likely[stay];
      // The product of two draws favours the stay's cheaper stands.
      const stand = options[(random.next() * random.next() * count) | 0];
      const kind = random.next();
      const allowance = -temperature * Math.log(1 - random.next());
      let change: number;
      if (kind < DROP_SHARE) change = this.drop.attempt(stay, standCount, allowance);
      else if (stand === standOf[stay]) continue;
      else if (kind < DISPLACE_SHARE || standOf[stay] === standCount)
        change = this.displace.attempt(stay, stand, allowance);
      else change = this.chainSwap.attempt(stay, stand, allowance);
      if (change < Infinity) this.energy += change;
    }
  }
}
