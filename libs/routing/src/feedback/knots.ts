import { allRoutes } from '../conflicts/conflict-table';
import type { RouteChoice } from '../conflicts/route-choice';
import { mustConflict, type ClashLookup } from './must-conflict';

/** How many movements around a conflict are examined, and how many a combination may have. */
const MAX_SUSPECTS = 14;
const MAX_KNOT = 6;

/** The two trips, then those that block their ways round, then those that block theirs. */
function suspectsAround(choice: RouteChoice, pair: readonly number[]): number[] {
  const suspects = [...pair];
  for (let i = 0; i < suspects.length && suspects.length < MAX_SUSPECTS; i++) {
    const blockers = choice.trips[suspects[i]].rivals
      .map(({ trip, clashes }) => ({
        trip,
        blocked: clashes.filter((routes) => (routes >> choice.routeOf[trip]) & 1).length,
      }))
      .filter(({ trip, blocked }) => blocked > 0 && !suspects.includes(trip))
      .sort((a, b) => b.blocked - a.blocked);
    suspects.push(...blockers.map(({ trip }) => trip));
  }
  return suspects.slice(0, MAX_SUSPECTS);
}

/**
 * Smallest sets of three or more trips that cannot all pass, although any two of them could: at
 * most one for each conflict of the choice, so that no conflict is priced twice.
 */
export function findKnots(choice: RouteChoice): number[][] {
  const { trips } = choice;
  const open = trips.map(
    ({ rivals }) => new Map(rivals.map(({ trip, clashes }) => [trip, clashes])),
  );
  const clashesOf: ClashLookup = (first, _stand, second) => open[first].get(second);
  const isKnot = (members: readonly number[]) =>
    mustConflict(
      new Map(
        members.map((trip) => [trip, [{ stand: 0, routes: allRoutes(trips[trip].alternatives) }]]),
      ),
      clashesOf,
    );
  const setConflict = (a: number, b: number, present: boolean) => {
    for (const [from, to] of [
      [a, b],
      [b, a],
    ]) {
      const rival = trips[from].rivals.find(({ trip }) => trip === to);
      if (present && rival) open[from].set(to, rival.clashes);
      else open[from].delete(to);
    }
  };

  const conflicts = trips.flatMap((_, a) =>
    choice
      .opponentsOf(a)
      .filter((b) => a < b)
      .map((b) => [a, b]),
  );
  // With the other conflicts waived, the present routes show that every knot has this pair in it.
  for (const [a, b] of conflicts) setConflict(a, b, false);
  return conflicts.flatMap(([a, b]) => {
    setConflict(a, b, true);
    const suspects = suspectsAround(choice, [a, b]);
    const triple = suspects
      .slice(2)
      .map((third) => [a, b, third])
      .find(isKnot);
    let knot = triple ?? (isKnot(suspects) ? suspects : []);
    for (const trip of triple ? [] : knot.slice(2).reverse()) {
      const smaller = knot.filter((other) => other !== trip);
      if (isKnot(smaller)) knot = smaller;
    }
    setConflict(a, b, false);
    return knot.length > 0 && knot.length <= MAX_KNOT ? [knot.toSorted((x, y) => x - y)] : [];
  });
}
