import type { FlightKind } from '../problem/flight';
import type { Stay } from '../problem/stay';
import { Random } from '../support/random';
import { delayMixOf } from './delay-mix';
import { normalBelow } from './normal';

/** How late a stay is on one day, in minutes. */
export type DrawnDelays = Readonly<Record<FlightKind, number>>;

/** Draws a standard normal amount. On a bad day those of all stays lean the same way. */
export type Luck = (own: Random) => number;

export const ownLuck: Luck = (own) => own.normal();

/** One day's, of which `together` is the share of the variance that all stays have in common. */
export function luckOfDay(common: number, together: number): Luck {
  return (own) => Math.sqrt(together) * common + Math.sqrt(1 - together) * own.normal();
}

/** Draws a stay's delays day after day. They depend on its id and the seed alone, so every plan meets the same days. */
export function delayDraws(stay: Stay, seed: number, now?: number): (luck: Luck) => DrawnDelays {
  const { arrival, departure, slack } = delayMixOf(stay, now);
  const random = Random.named(stay.part?.of ?? stay.id, seed);
  const totalOf = (index: number) => arrival.samples[index] + departure.samples[index];
  const ranked = [...arrival.samples.keys()].sort((a, b) => totalOf(a) - totalOf(b));
  return (luck) => {
    const rank = Math.floor(normalBelow(luck(random)) * ranked.length);
    const index = ranked[Math.min(rank, ranked.length - 1)];
    const [comes, leaves] = [arrival, departure].map(
      ({ samples, spread }) => samples[index] + Math.round(spread * luck(random)),
    );
    return { arrival: comes, departure: Math.max(leaves, comes - slack) };
  };
}
