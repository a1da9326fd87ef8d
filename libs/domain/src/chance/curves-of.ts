import type { FlightKind } from '../problem/flight';
import { DelayCurve } from './delay-curve';
import type { DelayMix } from './delay-mix';
import { normalBelow } from './normal';

/** In standard deviations. */
const REACH = 4.5;

/** The chance that a normal amount, rounded to minutes, is at most so much. */
function noiseOf(spread: number): { reach: number; atMost: (minutes: number) => number } {
  const reach = Math.ceil(REACH * spread);
  const table = Float64Array.from({ length: 2 * reach }, (_, index) =>
    normalBelow((index - reach + 0.5) / spread),
  );
  return {
    reach,
    atMost: (minutes) => (minutes < -reach ? 0 : minutes >= reach ? 1 : table[minutes + reach]),
  };
}

/** The even mixture of curves that each rise from 0 to 1 within `reach` minutes of their centre. */
function mixed(
  centres: readonly number[],
  reach: number,
  atMost: (index: number, delay: number) => number,
): DelayCurve {
  const first = Math.min(...centres) - reach;
  const chances = new Float64Array(Math.max(...centres) + reach - first + 1);
  centres.forEach((centre, index) => {
    for (let delay = centre - reach, before = 0; delay <= centre + reach; delay++) {
      const reached = atMost(index, delay);
      chances[delay - first] += (reached - before) / centres.length;
      before = reached;
    }
  });
  for (let index = 1; index < chances.length; index++) chances[index] += chances[index - 1];
  return new DelayCurve(first, chances);
}

/** A departure is as late as it is by itself, or as its arrival makes it. */
export function curveOf({ arrival, departure, slack }: DelayMix, kind: FlightKind): DelayCurve {
  const [coming, leaving] = [noiseOf(arrival.spread), noiseOf(departure.spread)];
  const hasCome = (index: number, delay: number) => coming.atMost(delay - arrival.samples[index]);
  if (kind === 'arrival') return mixed(arrival.samples, coming.reach, hasCome);
  return mixed(
    departure.samples.map((own, index) => Math.max(own, arrival.samples[index] - slack)),
    Math.max(coming.reach, leaving.reach),
    (index, delay) =>
      leaving.atMost(delay - departure.samples[index]) * hasCome(index, delay + slack),
  );
}
