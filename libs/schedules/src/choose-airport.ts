import { Refusal } from '@standplan/tables';
import { airportIn } from './columns/cell-values';
import type { Reading } from './reading';

const AIRPORTS_LISTED = 8;

/**
 * The airport whose stays are wanted from flight legs: the one that is set, or else the only one
 * that every leg touches. Throws a `Refusal` that lists the busiest.
 */
export function chooseAirport(legs: readonly (readonly string[])[], reading: Reading): string {
  const counts = new Map<string, number>();
  for (const ends of legs) {
    for (const code of new Set(ends)) if (code) counts.set(code, (counts.get(code) ?? 0) + 1);
  }
  const asked = airportIn(reading.settings.airport ?? '');
  if (asked && counts.has(asked)) return asked;
  const busiest = [...counts].sort(([a, m], [b, n]) => n - m || a.localeCompare(b));
  const hubs = busiest.filter(([, count]) => count === legs.length);
  if (!asked && hubs.length === 1) {
    reading.note(
      `the airport is taken to be ${hubs[0][0]}, which every leg touches`,
      `For another, give ${reading.howToSet('airport', busiest.at(1)?.[0] ?? 'CODE')}`,
    );
    return hubs[0][0];
  }
  const listed = busiest.slice(0, AIRPORTS_LISTED).map(([code, count]) => `${code} (${count})`);
  throw new Refusal(
    asked ? `no leg begins or ends at ${asked}` : `the legs are between ${counts.size} airports`,
    `Choose one, as with ${reading.howToSet('airport', busiest.at(0)?.[0] ?? 'CODE')}. Those with the most legs: ${listed.join(', ')}`,
  );
}
