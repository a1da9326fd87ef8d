import { wingspanOf } from '@standplan/domain';
import { classes } from '../controls/classes';
import type { Bar } from '../model/bar';
import type { Point } from '../model/ground';
import { widthOf } from '../model/text-width';
import type { AircraftPosition } from '../model/traffic';
import { placedAt } from './camera';

/** Nose to the east, with a wingspan of 20. */
export const AIRFRAME =
  'M10 0Q9.6-1.3 7-1.3H2.5L-3-10H-4.8L-2-1.3H-6.5L-8.8-4.2H-10L-9 0L-10 4.2H-8.8L-6.5 1.3H-2L-4.8 10H-3L2.5 1.3H7Q9.6 1.3 10 0z';

interface AircraftProps {
  readonly positions: readonly AircraftPosition[];
  readonly grain: number;
  readonly selected?: Bar;
}

const TAG_HEIGHT = 14;

interface Tag extends Point {
  readonly width: number;
}

/** A place for a name, above the aircraft or below, that covers no other. In pixels from the aircraft. */
function freeTag(at: Point, reach: number, width: number, taken: Tag[]): Tag | undefined {
  const places = [-1, 1].flatMap((side) =>
    [reach, -reach - width].map((x) => ({ x, y: side * (reach + 4), width })),
  );
  const tag = places.find(({ x, y }) =>
    taken.every(
      (other) =>
        Math.abs(other.y - at.y - y) > TAG_HEIGHT ||
        at.x + x > other.x + other.width ||
        other.x > at.x + x + width,
    ),
  );
  if (tag) taken.push({ x: at.x + tag.x, y: at.y + tag.y, width });
  return tag;
}

/** To scale, unless that would be too small to see. Those that move are named where there is room. */
export function Aircraft({ positions, grain, selected }: AircraftProps) {
  const isChosen = ({ bar }: AircraftPosition) => bar.stay === selected?.stay;
  const taken: Tag[] = [];
  const drawn = positions
    .toSorted((a, b) => Number(isChosen(b)) - Number(isChosen(a)))
    .map((position) => {
      const { bar, pose, trip } = position;
      const isNamed = trip !== undefined || isChosen(position);
      const pixels = Math.max(wingspanOf(bar.stay) / grain, isNamed ? 20 : 12);
      const at = { x: pose.x / grain, y: pose.y / grain };
      const tag = isNamed && freeTag(at, pixels / 2 + 2, widthOf(bar.label, 10) + 8, taken);
      return (
        <g
          key={`${bar.key} ${trip?.end ?? ''}`}
          className={classes(
            'aircraft',
            trip ? (trip.isTow ? 'towed' : trip.end) : 'parked',
            isChosen(position) && 'chosen',
          )}
          data-stay={bar.key}
          transform={placedAt(pose, grain)}
        >
          <circle r={pixels / 2 + (isChosen(position) ? 4 : 0)} />
          <path
            d={AIRFRAME}
            transform={`rotate(${pose.heading.toFixed(0)}) scale(${pixels / 20})`}
          />
          {tag && (
            <g transform={`translate(${tag.x} ${tag.y})`}>
              <rect y={-TAG_HEIGHT / 2} width={tag.width} height={TAG_HEIGHT} rx={4} />
              <text x={4} y={3.5}>
                {bar.label}
              </text>
            </g>
          )}
        </g>
      );
    });
  return drawn.reverse();
}
