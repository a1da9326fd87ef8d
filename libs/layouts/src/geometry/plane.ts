/** Metres east and north. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Span {
  readonly a: Point;
  readonly b: Point;
}

const RADIANS_PER_DEGREE = Math.PI / 180;
export const toRadians = (degrees: number) => degrees * RADIANS_PER_DEGREE;

export const distance = (a: Point, b: Point) => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);

export const between = (a: Point, b: Point, share: number): Point => ({
  x: a.x + (b.x - a.x) * share,
  y: a.y + (b.y - a.y) * share,
});

/** Degrees clockwise from north, from 0 up to 360. */
export const bearing = (from: Point, to: Point) =>
  (Math.atan2(to.x - from.x, to.y - from.y) / RADIANS_PER_DEGREE + 360) % 360;

/** The angle between two bearings, from 0 to 180 degrees. */
export const turn = (a: number, b: number) => 180 - Math.abs((Math.abs(a - b) % 360) - 180);

export const ahead = ({ x, y }: Point, heading: number, metres: number): Point => ({
  x: x + metres * Math.sin(toRadians(heading)),
  y: y + metres * Math.cos(toRadians(heading)),
});

/** How far `point` lies ahead of `from`, on a heading. */
export const along = (from: Point, heading: number, point: Point) =>
  (point.x - from.x) * Math.sin(toRadians(heading)) +
  (point.y - from.y) * Math.cos(toRadians(heading));

export function nearestOn({ a, b }: Span, point: Point): Point {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const share = ((point.x - a.x) * dx + (point.y - a.y) * dy) / (dx * dx + dy * dy || 1);
  return between(a, b, Math.min(1, Math.max(0, share)));
}

export const distanceTo = (span: Span, point: Point) => distance(nearestOn(span, point), point);

/** Where two spans meet, if they do and are not parallel. */
export function crossing(first: Span, second: Span): Point | undefined {
  const [dx, dy] = [first.b.x - first.a.x, first.b.y - first.a.y];
  const [ex, ey] = [second.b.x - second.a.x, second.b.y - second.a.y];
  const [gx, gy] = [second.a.x - first.a.x, second.a.y - first.a.y];
  const area = dx * ey - dy * ex;
  const shares = [(gx * ey - gy * ex) / area, (gx * dy - gy * dx) / area];
  return shares.every((share) => share >= 0 && share <= 1)
    ? between(first.a, first.b, shares[0])
    : undefined;
}

export const spansOf = <P extends Point>(points: readonly P[]) =>
  points.slice(1).map((b, index) => ({ a: points[index], b }));

/** Both ends of a long, thin set of points. */
export function extremes<P extends Point>(points: readonly P[]): [P, P] {
  const furthest = (from: P) =>
    points.reduce((far, point) => (distance(from, point) > distance(from, far) ? point : far));
  const one = furthest(points[0]);
  return [furthest(one), one];
}

export function boundsOf(points: Iterable<Point>) {
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y } of points) {
    [left, right] = [Math.min(left, x), Math.max(right, x)];
    [bottom, top] = [Math.min(bottom, y), Math.max(top, y)];
  }
  const centre: Point = { x: (left + right) / 2, y: (bottom + top) / 2 };
  return { left, bottom, right, top, centre, size: Math.max(right - left, top - bottom) };
}
