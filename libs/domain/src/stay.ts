import { minutes, type Minutes } from './units';

/** One aircraft on one stand, from on-block to off-block. */
export interface Stay {
  readonly id: string;
  readonly airline: string;
  /** Empty: any terminal will do. */
  readonly terminal: string;
  readonly aircraftType: string;
  readonly size: number;
  readonly onBlock: Minutes;
  readonly offBlock: Minutes;
  readonly needs: readonly string[];
  /** The airport that it comes from, and the one that it leaves for. */
  readonly origin?: string;
  readonly destination?: string;
  /** Free labels for the planner's rules to test. Unlike needs, they ask nothing of a stand. */
  readonly tags?: readonly string[];
  /** False when the aircraft is towed in, so that this end has no movement. */
  readonly taxisIn: boolean;
  readonly taxisOut: boolean;
  readonly pinnedStand?: string;
  /** Stands that it may not use although it fits them, such as those that its wings keep it from. */
  readonly barredStands?: readonly string[];
}

export const byOnBlock = (a: Stay, b: Stay) => a.onBlock - b.onBlock;

/** The time between two stays, in either order. Negative when they overlap. */
export const gapBetween = (a: Stay, b: Stay): Minutes =>
  minutes(Math.max(b.onBlock - a.offBlock, a.onBlock - b.offBlock));
