import type { LonLat } from '@standplan/domain';
import type { DrawnLine, Way } from '../drawing';
import { distance, distanceTo, type Point } from '../geometry/plane';
import {
  lengthOf,
  metresBetween,
  placeKey,
  type Projection,
  type Spot,
} from '../geometry/projection';
import { components, type Steps } from './spread';

export interface Vertex extends Spot {
  id?: string;
  stand?: string;
  readonly segments: Set<Segment>;
}

/** A straight piece of a line. A one-way segment runs from `a` to `b`. */
export interface Segment {
  readonly a: Vertex;
  readonly b: Vertex;
  way: Way;
  /** Its share of the length that its line states. */
  readonly stated?: number;
  /** What it was cut into. An index made before the cut still leads to them. */
  parts?: readonly [Segment, Segment];
}

export const otherEnd = ({ a, b }: Segment, vertex: Vertex) => (a === vertex ? b : a);
export const drawnLength = ({ a, b }: Segment) => metresBetween(a.lonLat, b.lonLat);

export function touches({ segments }: Vertex, kind: Way['kind']): boolean {
  for (const { way } of segments) if (way.kind === kind) return true;
  return false;
}

/** Steps either way along the segments that pass the test. */
export const stepsAlong =
  (usable: (segment: Segment, from: Vertex) => boolean): Steps<Vertex> =>
  (vertex) => {
    const steps: [Vertex, number][] = [];
    for (const segment of vertex.segments) {
      if (usable(segment, vertex))
        steps.push([otherEnd(segment, vertex), distance(segment.a, segment.b)]);
    }
    return steps;
  };

/** The lines of a drawing, joined wherever they share a point, while they are being mended. */
export class Network {
  readonly vertices: Vertex[] = [];
  readonly segments = new Set<Segment>();
  private readonly byPlace = new Map<string, Vertex>();
  /** The bends of a former graph's edges. Only a line drawn since makes a junction of one. */
  private readonly bends = new Map<string, Vertex>();

  constructor(readonly projection: Projection) {}

  /** A vertex of its own, even where there is one already. */
  newVertex(point: LonLat): Vertex {
    const vertex: Vertex = { ...this.projection.spot(point), segments: new Set() };
    this.vertices.push(vertex);
    return vertex;
  }

  /** With `apart`, a vertex of another id is not the same, although it lies at the same place. */
  vertexAt(point: LonLat, id?: string, apart = false): Vertex {
    const place = placeKey(point);
    const first = this.byPlace.get(place);
    const key = apart && id && first?.id && first.id !== id ? `${place} ${id}` : place;
    const bend = apart && id ? undefined : this.bends.get(place);
    const vertex = this.byPlace.get(key) ?? bend ?? this.newVertex(point);
    this.byPlace.set(key, vertex);
    vertex.id ??= id;
    return vertex;
  }

  private bendAt(point: LonLat): Vertex {
    const vertex = this.newVertex(point);
    this.bends.set(placeKey(point), vertex);
    return vertex;
  }

  /** Where two lines share a segment, the one added first says what it is. */
  addLine({ points, ids, length, ...way }: DrawnLine): void {
    const asItStands = length !== undefined;
    const isEdge = asItStands && ids?.at(0) && ids.at(-1);
    const vertices = points.map((point, index) =>
      isEdge && !ids?.[index] ? this.bendAt(point) : this.vertexAt(point, ids?.[index], asItStands),
    );
    const drawn = lengthOf(points);
    vertices.slice(1).forEach((b, index) => {
      const a = vertices[index];
      if (a === b) return;
      const share = points.length > 2 && drawn ? metresBetween(a.lonLat, b.lonLat) / drawn : 1;
      const twin = asItStands ? undefined : segmentBetween(a, b);
      if (!twin) this.join(a, b, way, asItStands ? length * share : undefined);
      else if (twin.way.kind === way.kind && twin.way.oneWay && !(way.oneWay && twin.a === a))
        twin.way = { ...twin.way, oneWay: false };
    });
  }

  join(a: Vertex, b: Vertex, way: Way, stated?: number): Segment {
    const segment = { a, b, way, stated };
    for (const { segments } of [this, a, b]) segments.add(segment);
    return segment;
  }

  remove(segment: Segment): void {
    for (const { segments } of [this, segment.a, segment.b]) segments.delete(segment);
  }

  /** The vertex at a point of a segment: an end within `slack`, or else a new one that cuts it. */
  cut(whole: Segment, point: Point, slack: number, vertex?: Vertex): Vertex {
    let segment = whole;
    while (segment.parts) {
      const [first, second] = segment.parts;
      segment = distanceTo(first, point) <= distanceTo(second, point) ? first : second;
    }
    const { a, b, way, stated } = segment;
    const end = distance(a, point) <= distance(b, point) ? a : b;
    if (distance(end, point) <= slack) return end;
    const middle = vertex ?? this.newVertex(this.projection.spotAt(point).lonLat);
    const share = distance(a, point) / distance(a, b);
    this.remove(segment);
    segment.parts = [
      this.join(a, middle, way, stated && stated * share),
      this.join(middle, b, way, stated && stated * (1 - share)),
    ];
    return middle;
  }

  ofKind(kind: Way['kind']): Segment[] {
    return [...this.segments].filter(({ way }) => way.kind === kind);
  }

  /** The vertices of taxiways that lead to a runway or, if none does, of the largest set of them. */
  mainland(): Set<Vertex> {
    const parts = components(
      this.vertices.filter((vertex) => touches(vertex, 'taxiway')),
      stepsAlong(({ way }) => way.kind === 'taxiway'),
    );
    const served = parts.filter((part) => part.some((vertex) => touches(vertex, 'runway')));
    const largest = parts.toSorted((a, b) => b.length - a.length).slice(0, 1);
    return new Set((served.length > 0 ? served : largest).flat());
  }
}

export function segmentBetween(a: Vertex, b: Vertex): Segment | undefined {
  const [quiet, busy] = a.segments.size <= b.segments.size ? [a, b] : [b, a];
  return [...quiet.segments].find((segment) => otherEnd(segment, quiet) === busy);
}
