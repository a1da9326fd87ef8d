import {
  getOrCreate,
  groupBy,
  secondsToCover,
  TaxiGraph,
  unimpededSeconds,
  weightOf,
  type Flow,
  type Leg,
  type Scenario,
  type TaxiMovement,
  type TaxiProblem,
} from '@standplan/domain';

/** A shortest route, unimpeded. */
export interface Way {
  readonly legs: readonly Leg[];
  readonly seconds: readonly number[];
  readonly metres: number;
}

/** Movements with the same direction, runway node and usable taxiways, and so with the same ways. */
export interface TaxiFlow {
  readonly movements: readonly TaxiMovement[];
  /** Those that any of them could have, with the way to or from each. */
  readonly stands: readonly string[];
  readonly ways: readonly Way[];
}

export function flowsOf({ layout, movements, rules }: TaxiProblem): TaxiFlow[] {
  const graph = TaxiGraph.of(layout);
  const graphs = new Map<TaxiGraph, number>();
  const keyOf = (movement: TaxiMovement) => {
    const taxiways = getOrCreate(graphs, graph.forMovement(movement), () => graphs.size);
    return `${taxiways} ${movement.kind} ${movement.runwayNode}`;
  };
  return [...groupBy(movements, keyOf).values()].map((alike) => {
    const stands = [...new Set(alike.flatMap((movement) => movement.stands))];
    const ways = stands.map((stand) => {
      const { legs = [], length = 0 } = graph.shortestPath(alike[0], stand) ?? {};
      return { legs, metres: length, seconds: unimpededSeconds(alike[0], legs, rules) };
    });
    return { movements: alike, stands, ways };
  });
}

/** Each stand costs the time that its shortest route takes. */
export const pricedFlows = (flows: readonly TaxiFlow[], { rules, weights }: Scenario): Flow[] =>
  flows.map(({ movements, stands, ways }) => ({
    movements: movements.map(({ stay, kind }) => ({ stay, kind })),
    stands,
    costs: ways.map(
      ({ metres }) =>
        (weightOf(weights, 'taxiMinutes') * secondsToCover(metres, movements[0], rules)) / 60,
    ),
  }));
