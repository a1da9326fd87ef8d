import {
  combinationOf,
  holds,
  type Combination,
  type Plan,
  type TaxiMovement,
} from '@standplan/domain';
import type { Alternatives, RouteCatalogue } from '../alternatives/route-catalogue';
import { allRoutes, type Clashes, type ConflictTable } from '../conflicts/conflict-table';
import type { RouteChoice } from '../conflicts/route-choice';
import { pairsInReach, reachOf, type Traffic, type Trip } from '../conflicts/traffic';
import { findKnots } from './knots';
import { PairTable } from './pair-table';
import { mustConflict, type ClashLookup, type Option } from './must-conflict';

/** Turns conflicts into combinations, each widened to all the stands on which it holds. */
export class Feedback {
  private readonly pairs: PairTable;

  constructor(
    private readonly catalogue: RouteCatalogue,
    private readonly table: ConflictTable,
  ) {
    this.pairs = new PairTable(catalogue, (first, second, offset) =>
      Number(table.unavoidable(first, second, offset)),
    );
  }

  /** The movements must be in order of block time. */
  *seed(movements: readonly TaxiMovement[]): Generator<Combination> {
    const reach = reachOf(
      movements.flatMap((movement) => this.alternativesOf(movement)),
      this.catalogue.rules.taxiMarginMinutes,
    );
    for (const [i, j] of pairsInReach(movements, reach))
      yield* this.pairs.combinations(movements[i], movements[j]);
  }

  explain({ trips, unavoidable }: Traffic, choice: RouteChoice): Combination[] {
    const plan: Plan = new Map(trips.map(({ movement, stand }) => [movement.stay, stand]));
    const pairs = unavoidable.flatMap(([i, j]) =>
      this.pairs.combinations(trips[i].movement, trips[j].movement),
    );
    return [
      ...pairs.filter((pair) => holds(pair, plan)),
      ...findKnots(choice).map((knot) => this.widened(knot.map((trip) => trips[trip]))),
    ];
  }

  private alternativesOf(movement: TaxiMovement): readonly Alternatives[] {
    return this.catalogue.choices(movement).byStand;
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
        clashes =
          a.stay === b.stay ? undefined : this.table.clashes(own, other, b.blockTime - a.blockTime);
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
      this.alternativesOf(movement).map((alternatives, stand): Option => ({
        stand,
        routes: allRoutes(alternatives),
      }));
    const held = new Map(
      knot.map(({ movement, stand }, member) => [
        member,
        [optionsOf(movement)[movement.stands.indexOf(stand)]],
      ]),
    );
    for (const [member, own] of held) {
      const others = optionsOf(movements[member]).filter(({ stand }) => stand !== own[0].stand);
      own.push(
        ...others.filter((option) => mustConflict(new Map(held).set(member, [option]), clashesOf)),
      );
    }
    return combinationOf(
      [...held].map(([member, own]) => ({
        movement: movements[member],
        stands: movements[member].stands.filter((_, index) =>
          own.some(({ stand }) => stand === index),
        ),
      })),
    );
  }
}
