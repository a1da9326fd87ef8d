import type { Route, Scenario } from '@standplan/domain';

interface Step {
  readonly from: string;
  readonly to: string;
  readonly enter: number;
  readonly leave: number;
}

/** Every step of each route with every step of each route of another stay. */
function* pairsOfRoutes({ stays }: Scenario, routes: readonly Route[]): Generator<[Step, Step][]> {
  const steps = routes.map(({ stay, kind, nodes, seconds }) => {
    const { onBlock = NaN, offBlock = NaN } = stays.find(({ id }) => id === stay) ?? {};
    const zero = 60 * (kind === 'arrival' ? onBlock : offBlock);
    return nodes.slice(1).map((to, i) => ({
      from: nodes[i],
      to,
      enter: zero + seconds[i],
      leave: zero + seconds[i + 1],
    }));
  });
  for (let i = 0; i < routes.length; i++) {
    for (let j = 0; j < i; j++) {
      if (routes[i].stay !== routes[j].stay)
        yield steps[i].flatMap((a) => steps[j].map((b): [Step, Step] => [a, b]));
    }
  }
}

/** The definition of a taxi conflict, word for word. */
export function slowConflictCount(scenario: Scenario, routes: readonly Route[]): number {
  const near = (a: number, b: number) => Math.abs(a - b) <= 60 * scenario.rules.taxiMarginMinutes;
  const conflict = ([a, b]: [Step, Step]) =>
    a.from === b.to && a.to === b.from && (near(a.enter, b.leave) || near(a.leave, b.enter));
  return [...pairsOfRoutes(scenario, routes)].filter((pairs) => pairs.some(conflict)).length;
}

/**
 * The least distance along the taxiways between the edges of any two aircraft at any one moment.
 * It is 0 for two on one edge, so anything more rules out meeting head-on and overtaking.
 */
export function slowLeastSpacing(scenario: Scenario, routes: readonly Route[]): number {
  const { nodes = [], edges = [] } = scenario.layout ?? {};
  const ids = nodes.map(({ id }) => id);
  const distance = ids.map((a) => ids.map((b) => (a === b ? 0 : Infinity)));
  for (const { from, to, length } of edges.filter(({ runway }) => !runway)) {
    const [a, b] = [ids.indexOf(from), ids.indexOf(to)];
    distance[a][b] = distance[b][a] = Math.min(distance[a][b], length);
  }
  for (const via of ids.keys()) {
    for (const row of distance)
      for (const to of ids.keys()) row[to] = Math.min(row[to], row[via] + distance[via][to]);
  }
  let least = Infinity;
  for (const [a, b] of [...pairsOfRoutes(scenario, routes)].flat()) {
    if (Math.min(a.leave, b.leave) <= Math.max(a.enter, b.enter)) continue;
    for (const x of [a.from, a.to])
      for (const y of [b.from, b.to])
        least = Math.min(least, distance[ids.indexOf(x)][ids.indexOf(y)]);
  }
  return least;
}
