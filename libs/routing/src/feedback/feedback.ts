import { getOrCreate, groupBy, holds, type Combination, type Plan, type TaxiMovement } from '@standplan/domain';
import type { Alternatives, RouteCatalogue } from '../alternatives/route-catalogue';
import { allRoutes, type Clashes, type ConflictTable } from '../conflicts/conflict-table';
import type { RouteChoice } from '../conflicts/route-choice';
import { pairsInReach, reachOf, type Traffic, type Trip } from '../conflicts/traffic';
import { combinationOf } from './combination-of';
import { findKnots } from './knots';
import { mustConflict, type ClashLookup, type Option } from './puzzle';

/** Turns conflicts into combinations, each widened to all the stands on which it holds. */
export class Feedback {
  private readonly byStand = new Map<TaxiMovement, Alternatives[]>();

  constructor(
    private readonly catalogue: RouteCatalogue,
    private readonly table: ConflictTable,
  ) {}

  /** The movements must be in order of block time. */
  *seed(movements: readonly TaxiMovement[]): Generator<Combination> {
    const reach = reachOf(movements.flatMap((movement) => this.alternativesOf(movement)), this.catalogue.rules);
    for (const [i, j] of pairsInReach(movements, reach)) yield* this.pairs(movements[i], movements[j]);
  }

  explain({ trips, unavoidable }: Traffic, choice: RouteChoice): Combination[] {
    const plan: Plan = new Map(trips.map(({ movement, stand }) => [movement.stay, stand]));
    return [
      ...unavoidable.flatMap(([i, j]) => this.pairs(trips[i].movement, trips[j].movement).filter((pair) => holds(pair, plan))),
      ...findKnots(choice).map((knot) => this.widened(knot.map((trip) => trips[trip]))),
    ];
  }

  /** For each of the movement's stands, in their order. */
  private alternativesOf(movement: TaxiMovement): Alternatives[] {
    return getOrCreate(this.byStand, movement, () => movement.stands.map((stand) => this.catalogue.alternatives(movement, stand)));
  }

  /** Every way for two movements to conflict on all routes, as "any of these stands with any of those". */
  private pairs(first: TaxiMovement, second: TaxiMovement): Combination[] {
    const offset = second.blockTime - first.blockTime;
    const theirs = this.alternativesOf(second);
    const rows = this.alternativesOf(first).flatMap((own, index) => {
      const against = second.stands.filter((_, other) => this.table.unavoidable(own, theirs[other], offset));
      return against.length > 0 ? [{ stand: first.stands[index], against }] : [];
    });
    return [...groupBy(rows, ({ against }) => JSON.stringify(against)).values()].map((alike) =>
      combinationOf([
        { movement: first, stands: alike.map(({ stand }) => stand) },
        { movement: second, stands: alike[0].against },
      ]),
    );
  }

  /** Unavoidable conflicts do not count here: they are combinations of their own. */
  private clashLookup(movements: readonly TaxiMovement[]): ClashLookup {
    const alternatives = movements.map((movement) => this.alternativesOf(movement));
    const known = movements.map(() => movements.map((): (Clashes | null | undefined)[] => []));
    return (first, firstStand, second, secondStand) => {
      const slot = firstStand * alternatives[second].length + secondStand;
      let clashes = known[first][second][slot];
      if (clashes === undefined) {
        const [own, other] = [alternatives[first][firstStand], alternatives[second][secondStand]];
        const [a, b] = [movements[first], movements[second]];
        clashes = a.stay === b.stay ? undefined : this.table.clashes(own, other, b.blockTime - a.blockTime);
        if (!clashes || clashes.every((routes) => routes === allRoutes(other))) clashes = null;
        known[first][second][slot] = clashes;
      }
      return clashes ?? undefined;
    };
  }

  /** Adds stands to each member in turn, wherever the knot holds with all that the others have so far. */
  private widened(knot: readonly Trip[]): Combination {
    const movements = knot.map(({ movement }) => movement);
    const clashesOf = this.clashLookup(movements);
    const optionsOf = (movement: TaxiMovement) =>
      this.alternativesOf(movement).map((alternatives, stand): Option => ({ stand, routes: allRoutes(alternatives) }));
    const held = new Map(
      knot.map(({ movement, stand }, member) => [member, [optionsOf(movement)[movement.stands.indexOf(stand)]]]),
    );
    for (const [member, own] of held) {
      const others = optionsOf(movements[member]).filter(({ stand }) => stand !== own[0].stand);
      own.push(...others.filter((option) => mustConflict(new Map(held).set(member, [option]), clashesOf)));
    }
    return combinationOf(
      [...held].map(([member, own]) => ({
        movement: movements[member],
        stands: movements[member].stands.filter((_, index) => own.some(({ stand }) => stand === index)),
      })),
    );
  }
}
