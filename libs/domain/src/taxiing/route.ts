import type { TaxiRules } from '../problem/rules';
import type { Seconds } from '../support/units';
import type { MovementId } from './movement';
import { unimpededSeconds, type Mover } from './pace';
import type { Path } from './taxi-graph';

export interface Route extends MovementId {
  readonly nodes: readonly string[];
  /** When each node is passed, from on-block (arrival) or off-block (departure). */
  readonly seconds: readonly Seconds[];
  /** Those that it has to wait for. */
  readonly delayedBy?: readonly MovementId[];
}

/** The route of a movement along a path, unimpeded. */
export const routeAlong = (movement: MovementId & Mover, path: Path, rules: TaxiRules): Route => ({
  stay: movement.stay,
  kind: movement.kind,
  nodes: path.nodes,
  seconds: unimpededSeconds(movement, path.legs, rules),
});
