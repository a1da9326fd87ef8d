import type { Point } from '../model/ground';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** The point in the middle of the picture, and the metres in a pixel. */
export interface Camera extends Point {
  readonly grain: number;
}

const PADDING = 28;
const FINEST_GRAIN = 0.2;

/** The closest view that shows all the points. */
export function cameraOn(points: readonly Point[], { width, height }: Size): Camera {
  const range = (axis: 'x' | 'y') =>
    points.reduce(
      ([least, most], point) => [Math.min(least, point[axis]), Math.max(most, point[axis])],
      [Infinity, -Infinity],
    );
  const [[left, right], [top, bottom]] = [range('x'), range('y')];
  const grain = Math.max(
    FINEST_GRAIN,
    (right - left) / Math.max(1, width - 2 * PADDING),
    (bottom - top) / Math.max(1, height - 2 * PADDING),
  );
  return { x: (left + right) / 2, y: (top + bottom) / 2, grain };
}

/** Keeps the point that is `offset` pixels from the middle where it is. */
export function zoomed(camera: Camera, factor: number, coarsest: number, offset: Point): Camera {
  const grain = Math.max(FINEST_GRAIN, Math.min(coarsest, camera.grain / factor));
  const shift = camera.grain - grain;
  return { x: camera.x + offset.x * shift, y: camera.y + offset.y * shift, grain };
}

export const viewBoxOf = ({ x, y, grain }: Camera, { width, height }: Size) =>
  [x - (width * grain) / 2, y - (height * grain) / 2, width * grain, height * grain].join(' ');

export const pathOf = (line: readonly Point[]) =>
  `M${line.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`).join('L')}`;

/** For a drawing in pixels, placed at a point in metres. */
export const placedAt = ({ x, y }: Point, grain: number) =>
  `translate(${x.toFixed(1)} ${y.toFixed(1)}) scale(${grain})`;
