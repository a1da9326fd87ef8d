import type { Random } from '@standplan/domain';
import type { RouteChoice } from '../conflicts/route-choice';

const ATTEMPTS = 40;
const MAX_STEPS = 12;

/**
 * Puts the trip on another route, lets those that it then meets give way, and so on. Keeps the
 * changes up to the last point at which there were no more conflicts than before.
 */
function giveWay(choice: RouteChoice, first: number, random: Random): void {
  const journal: [trip: number, route: number][] = [];
  let [fewest, keep] = [choice.total, 0];
  const waiting = [first];
  for (
    let trip = waiting.pop();
    trip !== undefined && journal.length < MAX_STEPS;
    trip = waiting.pop()
  ) {
    const counts = choice.conflictsOn[trip];
    const current = choice.routeOf[trip];
    if (counts[current] === 0 || counts.length === 1) continue;
    // The noise breaks ties, and lets the first trip try routes that look worse.
    const noise = journal.length === 0 ? 2.5 : 0.9;
    const scores = Array.from(counts, (count, route) =>
      route === current ? Infinity : count + noise * random.next(),
    );
    journal.push([trip, current]);
    choice.choose(trip, scores.indexOf(Math.min(...scores)));
    if (choice.total <= fewest) [fewest, keep] = [choice.total, journal.length];
    waiting.push(
      ...choice.opponentsOf(trip).filter((other) => journal.every(([moved]) => moved !== other)),
    );
  }
  for (const [trip, route] of journal.slice(keep).reverse()) choice.choose(trip, route);
}

/** Removes conflicts that take several aircraft changing route at once. It never adds any. */
export function untangle(choice: RouteChoice, random: Random): void {
  for (let attempt = 0; attempt < ATTEMPTS && choice.total > 0; attempt++) {
    for (const trip of choice.trips.keys())
      if (choice.conflictsOf(trip) > 0) giveWay(choice, trip, random);
  }
}
