import { getOrCreate, type Leg, type MovementKind, type TaxiGraph } from '@standplan/domain';
import FlatQueue from 'flatqueue';

/**
 * A* from any stand to one runway node, for arrivals against the direction of travel. It is run
 * thousands of times, so it works on indices, estimates by the true distance to the runway node,
 * and never leaves the region that the detour limit allows.
 */
export class DetourSearch {
  private readonly indexOf = new Map<string, number>();
  /** By node: its steps towards the runway node. */
  private readonly steps: { readonly next: number; readonly leg: Leg }[][] = [];
  private readonly remaining: Float64Array;
  private readonly cost: Float64Array;
  private readonly length: Float64Array;
  private readonly cameFrom: Int32Array;
  private readonly cameBy: Leg[] = [];
  /** The number of the search that last reached each node; negative once it has been expanded. */
  private readonly visit: Int32Array;
  private readonly queue = new FlatQueue<number>();
  private searches = 0;

  constructor(
    graph: TaxiGraph,
    private readonly kind: MovementKind,
    runwayNode: string,
  ) {
    const index = (node: string) => getOrCreate(this.indexOf, node, () => this.steps.push([]) - 1);
    index(runwayNode);
    const backwards: { readonly next: number; readonly leg: Leg }[][] = [];
    for (const leg of graph.legs) {
      const [from, next] = (kind === 'departure' ? [leg.from, leg.to] : [leg.to, leg.from]).map(
        index,
      );
      this.steps[from].push({ next, leg });
      (backwards[next] ??= []).push({ next: from, leg });
    }
    const count = this.steps.length;
    this.cost = new Float64Array(count);
    this.length = new Float64Array(count);
    this.cameFrom = new Int32Array(count);
    this.visit = new Int32Array(count);
    const remaining = (this.remaining = new Float64Array(count).fill(Infinity));
    remaining[0] = 0;
    for (let node: number | undefined = 0; node !== undefined; node = this.queue.pop()) {
      for (const { next, leg } of backwards.at(node) ?? []) {
        if (remaining[node] + leg.length < remaining[next])
          this.queue.push(next, (remaining[next] = remaining[node] + leg.length));
      }
    }
    // A dead end, such as another stand, is on no route.
    const isDeadEnd = (node: number, from: number) =>
      node !== 0 && this.steps[node].every(({ next }) => next === from);
    this.steps.forEach(
      (steps, from) => (this.steps[from] = steps.filter(({ next }) => !isDeadEnd(next, from))),
    );
  }

  /**
   * The legs, in the order of travel, of a path of at most `limit` metres that is short when each
   * leg counts `stretch` times its length (1 or more, by id).
   */
  find(standNode: string, stretch: Float64Array, limit: number): Leg[] | undefined {
    const { steps, remaining, cost, length, cameFrom, cameBy, visit, queue } = this;
    const start = this.indexOf.get(standNode);
    if (start === undefined) return undefined;
    const search = ++this.searches;
    queue.clear();
    cost[start] = length[start] = 0;
    let node: number | undefined = start;
    for (; node !== undefined && node !== 0; node = queue.pop()) {
      if (visit[node] === -search) continue;
      visit[node] = -search;
      const onward = steps[node];
      for (let i = 0; i < onward.length; i++) {
        const { next, leg } = onward[i];
        const through = cost[node] + leg.length * stretch[leg.id];
        if (visit[next] === -search || (visit[next] === search && through >= cost[next])) continue;
        if (length[node] + leg.length + remaining[next] > limit) continue;
        visit[next] = search;
        cost[next] = through;
        length[next] = length[node] + leg.length;
        cameFrom[next] = node;
        cameBy[next] = leg;
        queue.push(next, through + remaining[next]);
      }
    }
    if (node === undefined) return undefined;
    const legs: Leg[] = [];
    for (let at = 0; at !== start; at = cameFrom[at]) legs.push(cameBy[at]);
    return this.kind === 'departure' ? legs.reverse() : legs;
  }
}
