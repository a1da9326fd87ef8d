import type { SearchState } from '../search-state';
import type { Move } from './move';

/** A stay gives up its stand, which pays when being unassigned is weighted lightly. */
export class Drop implements Move {
  constructor(private readonly state: SearchState) {}

  attempt(stay: number, _stand: number, allowance: number): number {
    const { state } = this;
    state.begin();
    state.lift(stay);
    state.put(stay, state.model.standCount);
    state.abandonStranded();
    if (state.change < allowance) return state.change;
    state.rollBack();
    return Infinity;
  }
}
