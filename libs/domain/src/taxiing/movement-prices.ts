import type { MovementId } from './movement';

/** Movements for which each stand is as good as it is for the others. */
export interface Flow {
  readonly movements: readonly MovementId[];
  readonly stands: readonly string[];
  /** What one of the movements pays on each of those stands. */
  readonly costs: readonly number[];
}

/**
 * What a movement of one flow and a movement of another stay, in the other flow, pay if they meet: if
 * the second's block time turns out from `from` to `until` minutes after the first's, both included.
 * The lists have the second flow's stands for each of the first flow's in turn.
 */
export interface Meeting {
  /** Indices of flows. Where they are the same, each pair pays once, with the earlier listed as the first. */
  readonly first: number;
  readonly second: number;
  readonly from: readonly number[];
  readonly until: readonly number[];
  readonly costs: readonly number[];
}

/** What taxiing costs, in a form that needs no knowledge of taxiways and holds at any times. Costs are weighted. */
export interface MovementPrices {
  readonly flows: readonly Flow[];
  readonly meetings: readonly Meeting[];
}
