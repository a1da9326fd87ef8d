import type { Layout } from './layout';
import type { MovementId } from './movement';
import type { TaxiRules } from './rules';
import type { Metres, Minutes } from './units';

/** A movement as a router sees it. */
export interface TaxiMovement extends MovementId {
  readonly blockTime: Minutes;
  /** The layout node where it leaves or joins the runway. */
  readonly runwayNode: string;
  readonly size: number;
  readonly wingspan: Metres;
  /** Every stand that the stay could be given. */
  readonly stands: readonly string[];
}

/** All that routing needs. It says nothing of stand costs. */
export interface TaxiProblem {
  readonly layout: Layout;
  readonly movements: readonly TaxiMovement[];
  readonly rules: TaxiRules;
}
