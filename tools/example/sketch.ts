import { metres, type Layout, type LayoutEdge, type LayoutNode } from '@standplan/domain';

export type Point = readonly [x: number, y: number];

/** The thesis puts a node at least every 150 m. */
const MAX_EDGE_METRES = 150;
const LEAD_IN_METRES = 55;

/** Draws a layout in metres. Lines join wherever they have a point in common. */
export class Sketch implements Layout {
  readonly edges: LayoutEdge[] = [];
  private readonly byPlace = new Map<string, LayoutNode>();

  constructor(private readonly maxEdgeMetres = MAX_EDGE_METRES) {}

  get nodes(): LayoutNode[] {
    return [...this.byPlace.values()];
  }

  /** A point keeps the name that it is first given. */
  node([x, y]: Point, name?: string, stand?: string): LayoutNode {
    const place = { x: Math.round(x), y: Math.round(y) };
    const key = `${place.x},${place.y}`;
    const node = this.byPlace.get(key) ?? {
      id: name ?? `n${this.byPlace.size + 1}`,
      ...place,
      stand,
    };
    this.byPlace.set(key, node);
    return node;
  }

  taxiway(...points: Point[]): void {
    points.slice(1).forEach((to, index) => {
      const from = points[index];
      const pieces = Math.ceil(Math.hypot(to[0] - from[0], to[1] - from[1]) / this.maxEdgeMetres);
      for (let i = 0; i < pieces; i++)
        this.edge(
          this.node(between(from, to, i / pieces)),
          this.node(between(from, to, (i + 1) / pieces)),
          false,
        );
    });
  }

  runway(...points: Point[]): void {
    points
      .slice(1)
      .forEach((to, index) => this.edge(this.node(points[index]), this.node(to), true));
  }

  /** A taxilane with stands spread along one side: the left, or the right if `side` is −1. */
  lane(from: Point, to: Point, stands: readonly string[], side = 1): void {
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    const across = [from[1] - to[1], to[0] - from[0]].map(
      (part) => (side * part * LEAD_IN_METRES) / length,
    );
    const turnOffs = stands.map((_, index) => between(from, to, (index + 1) / stands.length));
    this.taxiway(from, ...turnOffs);
    turnOffs.forEach((point, index) => {
      const stand = this.node(
        [point[0] + across[0], point[1] + across[1]],
        `stand-${stands[index]}`,
        stands[index],
      );
      this.edge(this.node(point), stand, false);
    });
  }

  private edge(from: LayoutNode, to: LayoutNode, runway: boolean): void {
    const length = metres(Math.round(10 * Math.hypot(to.x - from.x, to.y - from.y)) / 10);
    this.edges.push({ from: from.id, to: to.id, length, oneWay: false, runway });
  }
}

const between = (from: Point, to: Point, share: number): Point => [
  from[0] + (to[0] - from[0]) * share,
  from[1] + (to[1] - from[1]) * share,
];
