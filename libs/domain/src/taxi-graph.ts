import createGraph, { type Graph, type Node } from 'ngraph.graph';
import { aStar } from 'ngraph.path';
import { getOrCreate, sum } from './collections';
import type { Layout, LayoutNode } from './layout';
import type { MovementKind } from './movement';
import { metres, type Metres } from './units';

/** A taxiway edge in one direction. The two directions of an edge have ids that differ in bit 0. */
export interface Leg {
  readonly id: number;
  readonly length: Metres;
}

export interface Path {
  readonly nodes: readonly string[];
  readonly legs: readonly Leg[];
  readonly length: Metres;
}

export const oppositeLeg = (id: number) => id ^ 1;

const straightLine = (a: LayoutNode, b: LayoutNode) => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);

/** Where aircraft may taxi: the layout less its runway edges. */
export class TaxiGraph {
  /** Every leg id is below this. */
  readonly legCount: number;
  private readonly graph: Graph<LayoutNode, Leg> = createGraph();
  private readonly legsFrom = new Map<string, Map<string, Leg>>();
  private readonly standNodes = new Map<string, string>();
  private readonly shortestPaths = new Map<string, Map<string, Path | null>>();
  private readonly finder;
  private stretch: ArrayLike<number> | undefined;

  constructor({ nodes, edges }: Layout) {
    const places = new Map(nodes.map((node) => [node.id, node]));
    for (const node of nodes) {
      this.graph.addNode(node.id, node);
      if (node.stand) this.standNodes.set(node.stand, node.id);
    }
    this.legCount = 2 * edges.length;
    // A* needs an estimate that is never too high, whatever the coordinates' unit or quality.
    let scale = 1;
    edges.forEach(({ from, to, length, oneWay, runway }, index) => {
      const [start, end] = [places.get(from), places.get(to)];
      if (runway || !start || !end || from === to) return;
      if (straightLine(start, end) * scale > length) scale = length / straightLine(start, end);
      this.addLeg(from, to, length, 2 * index);
      if (!oneWay) this.addLeg(to, from, length, 2 * index);
    });
    this.finder = aStar<LayoutNode, Leg>(this.graph, {
      oriented: true,
      heuristic: (a, b) => scale * straightLine(a.data, b.data),
      distance: (_a, _b, { data: leg }) => leg.length * (this.stretch ? this.stretch[leg.id] : 1),
    });
  }

  /** Of parallel edges the shortest counts, since a route names only nodes. */
  private addLeg(from: string, to: string, length: Metres, freeId: number): void {
    const [known, back] = [this.leg(from, to), this.leg(to, from)];
    if (known && known.length <= length) return;
    const leg = { id: known?.id ?? (back ? oppositeLeg(back.id) : freeId), length };
    getOrCreate(this.legsFrom, from, () => new Map<string, Leg>()).set(to, leg);
    this.graph.addLink(from, to, leg);
  }

  hasNode(id: string): boolean {
    return this.graph.hasNode(id) !== undefined;
  }

  nodeOfStand(stand: string): string | undefined {
    return this.standNodes.get(stand);
  }

  leg(from: string, to: string): Leg | undefined {
    return this.legsFrom.get(from)?.get(to);
  }

  /** The path through these nodes; undefined if two in a row are not joined that way. */
  follow(nodes: readonly string[]): Path | undefined {
    const legs: Leg[] = [];
    for (let i = 1; i < nodes.length; i++) {
      const leg = this.leg(nodes[i - 1], nodes[i]);
      if (!leg) return undefined;
      legs.push(leg);
    }
    return { nodes, legs, length: metres(sum(legs.map((leg) => leg.length))) };
  }

  /** A* search. With `stretch`, each leg counts as so many times its length: 1 or more, by id. */
  findPath(from: string, to: string, stretch?: ArrayLike<number>): Path | undefined {
    if (!this.hasNode(from) || !this.hasNode(to)) return undefined;
    this.stretch = stretch;
    const targetFirst: Node<LayoutNode>[] = this.finder.find(from, to);
    if (targetFirst.length === 0) return undefined;
    return this.follow(targetFirst.map((node) => node.data.id).reverse());
  }

  /** The shortest path of a movement between a runway node and a stand. */
  shortestPath(kind: MovementKind, runwayNode: string, stand: string): Path | undefined {
    const standNode = this.nodeOfStand(stand);
    if (standNode === undefined) return undefined;
    const [from, to] = kind === 'arrival' ? [runwayNode, standNode] : [standNode, runwayNode];
    const paths = getOrCreate(this.shortestPaths, from, () => new Map<string, Path | null>());
    return getOrCreate(paths, to, () => this.findPath(from, to) ?? null) ?? undefined;
  }
}
