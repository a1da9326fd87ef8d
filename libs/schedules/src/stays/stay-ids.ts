import { groupBy } from '@standplan/domain';
import { formatDay } from '@standplan/tables';
import type { Turnaround } from '../listed-flight';

function madeUpId([arrival, departure]: Turnaround): string {
  const named = [arrival, departure].find(({ id, number }) => id || number);
  const name = named ? named.id || named.number : arrival.registration || arrival.airline || 'stay';
  // A through flight has one number for both, and its halves may end up in different stays.
  const towedIn = arrival.towed && named === departure ? '-out' : '';
  return `${name}-${formatDay((named ?? arrival).day)}${towedIn}`;
}

/** What tells stays with one name and date apart, the facts that a delay does not change first. */
const compare = ([a, b]: Turnaround, [c, d]: Turnaround) =>
  a.airport.localeCompare(c.airport) ||
  b.number.localeCompare(d.number) ||
  a.time - c.time ||
  b.time - d.time ||
  a.stand.localeCompare(c.stand) ||
  a.aircraftType.localeCompare(c.aircraftType);

/**
 * The file's own id where that is unique, and otherwise the flight number and its scheduled date,
 * such as BA123-2026-08-30. Neither the order of the rows nor a delay within the day changes it.
 */
export function idsOf(stays: readonly Turnaround[]): Map<Turnaround, string> {
  const ids = new Map<Turnaround, string>();
  for (const [id, group] of groupBy(stays, ([arrival, departure]) => arrival.id || departure.id))
    if (id && group.length === 1) ids.set(group[0], id);
  const taken = new Set(ids.values());
  const unnamed = stays.filter((stay) => !ids.has(stay));
  for (const [base, group] of groupBy(unnamed, madeUpId)) {
    let count = 0;
    for (const stay of group.sort(compare)) {
      let id: string;
      do id = ++count === 1 ? base : `${base}-${count}`;
      while (taken.has(id));
      taken.add(id);
      ids.set(stay, id);
    }
  }
  return ids;
}
