import { leavesGap, type ListedFlight, type Turnaround } from '../listed-flight';
import type { Reading } from '../reading';
import { nextFlights, type Paired } from './pair-flights';

/**
 * Gives a flight whose other half is cancelled the one that its aircraft flies instead. The pairs
 * keep their places, and new ones follow. One that loses its departure is cancelled as a whole.
 */
export function rejoin(paired: Paired, reading: Reading): Paired {
  const { pairs, unpaired, guessed } = paired;
  const halves = new Set(
    pairs.flatMap((pair) => (pair.some(leavesGap) ? pair.filter((each) => !each.cancelled) : [])),
  );
  if (halves.size === 0) return paired;

  const singles = new Set(unpaired);
  const operating = [...pairs.flat(), ...unpaired].filter(({ cancelled }) => !cancelled);
  const departureOf = new Map<ListedFlight, ListedFlight>();
  const joined = new Set<ListedFlight>();
  for (const way of ['registration', 'stand'] as const) {
    // A stand is a guess, and overrules no better than a guess.
    const isLoose = (flight: ListedFlight) =>
      !joined.has(flight) &&
      (singles.has(flight) || (halves.has(flight) && (way !== 'stand' || guessed.has(flight))));
    const mayPair = (pair: Turnaround) =>
      pair.every(isLoose) && pair.some((flight) => halves.has(flight));
    for (const [arrival, departure] of nextFlights(operating, way, mayPair, reading)) {
      departureOf.set(arrival, departure);
      joined.add(arrival).add(departure);
    }
  }

  const kept = pairs.map(([arrival, departure]): Turnaround => {
    const instead = departureOf.get(arrival);
    if (instead) reading.leaveOut('cancelled', departure);
    if (!joined.has(departure)) return [arrival, instead ?? departure];
    return [arrival, { ...arrival, kind: 'departure', time: departure.time }];
  });
  return {
    pairs: [...kept, ...[...departureOf].filter(([arrival]) => singles.has(arrival))],
    unpaired: unpaired.filter((flight) => !joined.has(flight)),
    guessed,
  };
}
