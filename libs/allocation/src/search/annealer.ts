import type { Random } from '@standplan/domain';
import { mustBePlaced } from '../model/model';
import { ChainSwap } from './moves/chain-swap';
import { Displace } from './moves/displace';
import type { SearchState } from './search-state';

const DISPLACE_SHARE = Number(process.env.DS ?? 0.15);
const BIAS = Number(process.env.BI ?? 1);

/** Simulated annealing's inner loop: random moves, of which worse ones pass more easily when hot. */
export class Annealer {
  /** The change in cost since the annealer was made. */
  energy = 0;
  private readonly movable: Int32Array;
  private readonly chainSwap: ChainSwap;
  private readonly displace: Displace;

  constructor(
    private readonly state: SearchState,
    private readonly random: Random,
  ) {
    const { model } = state;
    this.movable = Int32Array.from(model.choices.keys()).filter((stay) => model.choices[stay].length > 0 && !mustBePlaced(model, stay));
    this.chainSwap = new ChainSwap(state, random);
    this.displace = new Displace(state, random);
  }

  run(moves: number, temperature: number): void {
    const { movable, random, state } = this;
    const { choices, standCount } = state.model;
    const { standOf } = state.timeline;
    if (movable.length === 0) return;
    for (let move = 0; move < moves; move++) {
      const stay = movable[random.below(movable.length)];
      const options = choices[stay];
      const stand = options[(random.next() * (BIAS ? random.next() : 1) * options.length) | 0];
      if (stand === standOf[stay]) continue;
      const allowance = -temperature * Math.log(1 - random.next());
      const change =
        standOf[stay] === standCount || random.next() < DISPLACE_SHARE
          ? this.displace.attempt(stay, stand, allowance)
          : this.chainSwap.attempt(stay, stand, allowance);
      if (change < Infinity) this.energy += change;
    }
  }
}
