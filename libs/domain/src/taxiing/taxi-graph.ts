import createGraph, { type Graph } from 'ngraph.graph';
import { aStar } from 'ngraph.path';
import { getOrCreate, sum } from '../support/collections';
import type { Layout, LayoutNode } from './layout';
import { MOVEMENT_KINDS } from './movement';
import type { TaxiMovement } from './taxi-problem';
import { metres, type Metres } from '../support/units';

/** A taxiway edge in one direction. The two directions of an edge have ids that differ in bit 0. */
export interface Leg {
  readonly id: number;
  readonly from: string;
  readonly to: string;
  readonly length: Metres;
}

export interface Path {
  readonly nodes: readonly string[];
  readonly legs: readonly Leg[];
  readonly length: Metres;
}

type WayOf = Pick<TaxiMovement, 'kind' | 'runwayNode' | 'wingspan' | 'closedEdges'>;

export const oppositeLeg = (id: number) => id ^ 1;

const straightLine = (a: LayoutNode, b: LayoutNode) =>
  Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);

/** Where aircraft may taxi: the layout less its runway edges, those too narrow for `wingspan`, and closed ones. */
export class TaxiGraph {
  private static readonly known = new WeakMap<Layout, TaxiGraph>();
  /** Every leg id is below this. Ids are the same whatever the wingspan. */
  readonly legCount: number;
  private readonly graph: Graph<LayoutNode, Leg> = createGraph();
  private readonly legsFrom = new Map<string, Map<string, Leg>>();
  private readonly standNodes = new Map<string, string>();
  private readonly shortestPaths = new Map<string, Map<string, Path | null>>();
  private readonly legsInto = new Map<string, string[]>();
  private readonly reached = new Map<string, Set<string>>();
  private readonly cutOff = new WeakMap<object, { from: string[]; to: string[] }[]>();
  private readonly limits: readonly number[];
  private readonly narrower = new Map<number, TaxiGraph>();
  private readonly whileClosed = new Map<string, TaxiGraph>();
  private readonly finder;

  constructor(
    private readonly layout: Layout,
    private readonly wingspan = 0,
    closedEdges: readonly number[] = [],
  ) {
    const { nodes, edges } = layout;
    const places = new Map(nodes.map((node) => [node.id, node]));
    for (const node of nodes) {
      this.graph.addNode(node.id, node);
      if (node.stand) this.standNodes.set(node.stand, node.id);
    }
    this.legCount = 2 * edges.length;
    this.limits = [...new Set(edges.map(({ maxWingspan }) => maxWingspan ?? Infinity))].filter(
      (limit) => limit >= wingspan,
    );
    const closed = new Set(closedEdges);
    const ids = new Map<string, number>();
    // A* needs an estimate that is never too high, whatever the coordinates' unit or quality.
    let scale = 1;
    edges.forEach(({ from, to, length, oneWay, runway, maxWingspan = Infinity }, index) => {
      const id =
        getOrCreate(ids, JSON.stringify([from, to].sort()), () => 2 * index) + Number(from > to);
      const [start, end] = [places.get(from), places.get(to)];
      if (runway || maxWingspan < wingspan || closed.has(index) || !start || !end || from === to)
        return;
      if (straightLine(start, end) * scale > length) scale = length / straightLine(start, end);
      this.addLeg({ id, from, to, length });
      if (!oneWay) this.addLeg({ id: oppositeLeg(id), from: to, to: from, length });
    });
    this.finder = aStar<LayoutNode, Leg>(this.graph, {
      oriented: true,
      heuristic: (a, b) => scale * straightLine(a.data, b.data),
      distance: (_a, _b, link) => link.data.length,
    });
  }

  /** The one graph of a layout, so that a path found for one purpose serves the next. */
  static of(layout: Layout): TaxiGraph {
    return getOrCreate(TaxiGraph.known, layout, () => new TaxiGraph(layout));
  }

  /** Of parallel edges the shortest counts, since a route names only nodes. */
  private addLeg(leg: Leg): void {
    if ((this.leg(leg.from, leg.to)?.length ?? Infinity) <= leg.length) return;
    getOrCreate(this.legsFrom, leg.from, () => new Map<string, Leg>()).set(leg.to, leg);
    getOrCreate(this.legsInto, leg.to, () => []).push(leg.from);
    this.graph.addLink(leg.from, leg.to, leg);
  }

  /** The graph for one aircraft. Those barred from the same edges get the same object. */
  forWingspan(wingspan: Metres): TaxiGraph {
    const barred = this.limits.filter((limit) => limit < wingspan).length;
    return barred === 0
      ? this
      : getOrCreate(this.narrower, barred, () => new TaxiGraph(this.layout, wingspan));
  }

  /** The graph for one movement: its aircraft's, less the edges that are closed at its time. */
  forMovement({
    wingspan,
    closedEdges,
  }: Pick<TaxiMovement, 'wingspan' | 'closedEdges'>): TaxiGraph {
    const wide = this.forWingspan(wingspan);
    if (!closedEdges?.length) return wide;
    return getOrCreate(
      wide.whileClosed,
      closedEdges.join(),
      () => new TaxiGraph(this.layout, wide.wingspan, closedEdges),
    );
  }

  get legs(): Leg[] {
    return [...this.legsFrom.values()].flatMap((legs) => [...legs.values()]);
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

  /** The shortest path, by A*. */
  findPath(from: string, to: string): Path | undefined {
    if (!this.hasNode(from) || !this.hasNode(to)) return undefined;
    const paths = getOrCreate(this.shortestPaths, from, () => new Map<string, Path | null>());
    const search = () => {
      const targetFirst = this.finder.find(from, to).map((node) => node.data.id);
      return (targetFirst.length > 0 && this.follow(targetFirst.reverse())) || null;
    };
    return getOrCreate(paths, to, search) ?? undefined;
  }

  /** Whether `shortestPath` would give one. One sweep from the runway node answers this for all stands. */
  hasWay(movement: WayOf, stand: string): boolean {
    return this.forMovement(movement).standsReached(movement.kind, movement.runwayNode).has(stand);
  }

  /** Those that can be reached from a node, for an arrival, or that can reach it. */
  private standsReached(kind: WayOf['kind'], start: string): ReadonlySet<string> {
    return getOrCreate(this.reached, `${kind} ${start}`, () => {
      const nodes = new Set(this.hasNode(start) ? [start] : []);
      for (const node of nodes) {
        const next = kind === 'arrival' ? this.legsFrom.get(node)?.keys() : this.legsInto.get(node);
        for (const other of next ?? []) nodes.add(other);
      }
      return new Set(
        [...this.standNodes].flatMap(([stand, node]) => (nodes.has(node) ? stand : [])),
      );
    });
  }

  /** The stands that have no way from one to the other. Those that all reach each other take one sweep. */
  cutOffPairs(stands: readonly { name: string }[]): readonly { from: string[]; to: string[] }[] {
    return getOrCreate(this.cutOff, stands, () => {
      const names = stands.map(({ name }) => name);
      const left = new Set(names);
      const pairs = [];
      for (const stand of left) {
        const node = this.nodeOfStand(stand) ?? '';
        const [onward, back] = MOVEMENT_KINDS.map((kind) => this.standsReached(kind, node));
        const from = names.filter((name) => name === stand || (onward.has(name) && back.has(name)));
        for (const name of from) left.delete(name);
        const to = names.filter((name) => name !== stand && !onward.has(name));
        if (to.length > 0) pairs.push({ from, to });
      }
      return pairs;
    });
  }

  /** The shortest path that a movement may take between its runway node and a stand. */
  shortestPath(movement: WayOf, stand: string): Path | undefined {
    const standNode = this.nodeOfStand(stand);
    if (standNode === undefined) return undefined;
    const { kind, runwayNode } = movement;
    const graph = this.forMovement(movement);
    return kind === 'arrival'
      ? graph.findPath(runwayNode, standNode)
      : graph.findPath(standNode, runwayNode);
  }
}
