import type { TaxiRules } from '../problem/rules';
import { seconds, type Metres, type Seconds } from '../support/units';
import type { TaxiMovement } from './taxi-problem';

/** What decides how fast a movement goes. */
export type Mover = Pick<TaxiMovement, 'kind' | 'towed'>;

export function speedKmh({ kind, towed }: Mover, rules: TaxiRules): number {
  const own = kind === 'arrival' ? rules.taxiInKmh : rules.taxiOutKmh;
  return (towed ? rules.towKmh : own) ?? rules.taxiSpeedKmh;
}

/** Under way, and so without the push-back. */
export const secondsToCover = (length: number, mover: Mover, rules: TaxiRules) =>
  length / (speedKmh(mover, rules) / 3.6);

export const pushBackSeconds = ({ kind, towed }: Mover, rules: TaxiRules) =>
  kind === 'departure' && !towed ? 60 * (rules.pushBackMinutes ?? 0) : 0;

/** When each node of a path is passed if nothing is in the way: see `Route.seconds`. A push-back is spent on the first edge. */
export function unimpededSeconds(
  mover: Mover,
  legs: readonly { readonly length: Metres }[],
  rules: TaxiRules,
): Seconds[] {
  const covered = [0];
  for (const { length } of legs) covered.push(covered[covered.length - 1] + length);
  const atBlockTime = mover.kind === 'arrival' ? covered[legs.length] : 0;
  const pushBack = pushBackSeconds(mover, rules);
  return covered.map((distance, node) =>
    seconds(secondsToCover(distance - atBlockTime, mover, rules) + (node > 0 ? pushBack : 0)),
  );
}
