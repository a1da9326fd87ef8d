import Flatbush from 'flatbush';
import { crossing, distanceTo, type Point, type Span } from './plane';

/** More than any real apron has within reach. It keeps a heap of lines from taking quadratic time. */
const MOST_NEIGHBOURS = 600;

/** Finds spans, or points given as spans of no length, by where they are. */
export class SpanIndex<S extends Span> {
  private readonly tree?: Flatbush;

  constructor(private readonly spans: readonly S[]) {
    if (spans.length === 0) return;
    this.tree = new Flatbush(spans.length);
    for (const span of spans) this.tree.add(...boxOf(span));
    this.tree.finish();
  }

  /** Those within `radius`, nearest first. */
  near(point: Point, radius: number, most = MOST_NEIGHBOURS): S[] {
    return (this.tree?.neighbors(point.x, point.y, most, radius) ?? [])
      .map((index) => ({ index, gap: distanceTo(this.spans[index], point) }))
      .filter(({ gap }) => gap <= radius)
      .sort((a, b) => a.gap - b.gap || a.index - b.index)
      .map(({ index }) => this.spans[index]);
  }

  /** How far the nearest is, or `radius` if none is nearer. */
  gap(point: Point, radius: number): number {
    const nearest = this.near(point, radius).at(0);
    return nearest ? distanceTo(nearest, point) : radius;
  }

  crossedBy(line: Span): { span: S; at: Point }[] {
    return (this.tree?.search(...boxOf(line)) ?? []).flatMap((index) => {
      const at = crossing(line, this.spans[index]);
      return at ? [{ span: this.spans[index], at }] : [];
    });
  }
}

const boxOf = ({ a, b }: Span) =>
  [Math.min(a.x, b.x), Math.min(a.y, b.y), Math.max(a.x, b.x), Math.max(a.y, b.y)] as const;

/** An index of things that each lie at one point. */
export const pointIndex = <T>(items: readonly T[], pointOf: (item: T) => Point) =>
  new SpanIndex(items.map((item) => ({ a: pointOf(item), b: pointOf(item), item })));
