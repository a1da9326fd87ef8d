import type { Plan, TaxiMovement } from '@standplan/domain';
import type { Alternatives, RouteCatalogue } from '../alternatives/route-catalogue';
import { allRoutes, transposed, type Clashes, type ConflictTable } from './conflict-table';

/** A movement to or from the stand that a plan gives it. */
export interface Trip {
  readonly movement: TaxiMovement;
  readonly stand: string;
  readonly alternatives: Alternatives;
  /** The trips that it conflicts with on some routes, but not on all. */
  readonly rivals: Rival[];
}

export interface Rival {
  /** Its index among the trips. */
  readonly trip: number;
  readonly clashes: Clashes;
}

/** Which of a plan's movements can get in each other's way. */
export interface Traffic {
  /** In order of block time. */
  readonly trips: readonly Trip[];
  /** Pairs of trips that conflict on all their routes. */
  readonly unavoidable: readonly (readonly [number, number])[];
}

/** The greatest difference in block time, in minutes, at which two of these can conflict. */
export function reachOf(all: readonly Alternatives[], marginMinutes: number): number {
  const earliest = all.reduce((least, each) => Math.min(least, each.earliest), 0);
  const latest = all.reduce((most, each) => Math.max(most, each.latest), 0);
  return (latest - earliest) / 60 + marginMinutes;
}

/** Pairs of indices of different stays' movements within reach. They must be in order of block time. */
export function* pairsInReach(
  movements: readonly TaxiMovement[],
  reach: number,
): Generator<[number, number]> {
  for (const [i, first] of movements.entries()) {
    for (
      let j = i + 1;
      j < movements.length && movements[j].blockTime - first.blockTime <= reach;
      j++
    ) {
      if (movements[j].stay !== first.stay) yield [i, j];
    }
  }
}

/** The movements must be in order of block time. */
export function trafficOf(
  movements: readonly TaxiMovement[],
  plan: Plan,
  catalogue: RouteCatalogue,
  table: ConflictTable,
): Traffic {
  const trips = movements.flatMap((movement): Trip[] => {
    const stand = plan.get(movement.stay);
    return stand
      ? [{ movement, stand, alternatives: catalogue.alternatives(movement, stand), rivals: [] }]
      : [];
  });
  const reach = reachOf(
    trips.map((trip) => trip.alternatives),
    catalogue.rules.taxiMarginMinutes,
  );
  const unavoidable: [number, number][] = [];
  for (const [i, j] of pairsInReach(
    trips.map((trip) => trip.movement),
    reach,
  )) {
    const [first, second] = [trips[i], trips[j]];
    const offset = second.movement.blockTime - first.movement.blockTime;
    const clashes = table.clashes(first.alternatives, second.alternatives, offset);
    if (!clashes) continue;
    if (clashes.every((routes) => routes === allRoutes(second.alternatives)))
      unavoidable.push([i, j]);
    else {
      first.rivals.push({ trip: j, clashes });
      second.rivals.push({ trip: i, clashes: transposed(clashes, second.alternatives) });
    }
  }
  return { trips, unavoidable };
}
