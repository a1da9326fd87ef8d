import type { MovementId, MovementKind } from './movement';
import { metresPerSecond, type TaxiRules } from '../problem/rules';
import { seconds, type Metres, type Seconds } from '../support/units';

export interface Route extends MovementId {
  readonly nodes: readonly string[];
  /** When each node is passed, from on-block (arrival) or off-block (departure). */
  readonly seconds: readonly Seconds[];
  /** Those that it has to wait for. */
  readonly delayedBy?: readonly MovementId[];
}

/** When each node of a path is passed if nothing is in the way: see `Route.seconds`. */
export function unimpededSeconds(
  kind: MovementKind,
  lengths: readonly Metres[],
  rules: TaxiRules,
): Seconds[] {
  const covered = [0];
  for (const length of lengths) covered.push(covered[covered.length - 1] + length);
  const atBlockTime = kind === 'arrival' ? covered[lengths.length] : 0;
  return covered.map((distance) => seconds((distance - atBlockTime) / metresPerSecond(rules)));
}
