import { getOrCreate, type Layout, type LayoutEdge, type LayoutNode } from '@standplan/domain';
import { spread, type Steps } from './spread';

/** With the one-way edges, against them, or without regard to them. */
export type Flow = 'with' | 'against' | 'either';

export interface Link {
  readonly edge: LayoutEdge;
  readonly to: string;
  /** Whether it follows the edge from its `from` to its `to`. */
  readonly forwards: boolean;
}

/** A layout's taxiways by node, for questions about a whole airport at once. */
export class Taxiways {
  readonly nodes: ReadonlyMap<string, LayoutNode>;
  /** Those on a runway that have a taxiway too. */
  readonly runwayNodes: readonly string[];
  private readonly links = new Map<string, Link[]>();

  constructor(readonly layout: Layout) {
    this.nodes = new Map(layout.nodes.map((node) => [node.id, node]));
    for (const edge of layout.edges.filter(({ runway }) => !runway)) {
      getOrCreate(this.links, edge.from, () => []).push({ edge, to: edge.to, forwards: true });
      getOrCreate(this.links, edge.to, () => []).push({ edge, to: edge.from, forwards: false });
    }
    const onRunways = layout.edges.flatMap(({ runway, from, to }) => (runway ? [from, to] : []));
    this.runwayNodes = [...new Set(onRunways)].filter((node) => this.links.has(node));
  }

  linksAt(node: string, flow: Flow = 'either', wingspan = 0): Link[] {
    return (this.links.get(node) ?? []).filter(
      ({ edge: { oneWay, maxWingspan = Infinity }, forwards }) =>
        maxWingspan >= wingspan && (!oneWay || flow === 'either' || forwards === (flow === 'with')),
    );
  }

  steps(flow: Flow, wingspan = 0): Steps<string> {
    return (node) => this.linksAt(node, flow, wingspan).map(({ to, edge }) => [to, edge.length]);
  }

  /** The metres to each stand that can be reached from the nodes, by its name. */
  standsFrom(starts: readonly string[], flow: Flow, wingspan = 0): Map<string, number> {
    const stands = new Map<string, number>();
    for (const [node, { metres }] of spread(starts, this.steps(flow, wingspan))) {
      const stand = this.nodes.get(node)?.stand;
      if (stand !== undefined) stands.set(stand, metres);
    }
    return stands;
  }
}
