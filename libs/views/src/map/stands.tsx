import { memo } from 'react';
import { classes } from '../controls/classes';
import type { Board } from '../model/board';
import type { Ground, Point } from '../model/ground';
import { widthOf } from '../model/text-width';
import { placedAt } from './camera';

interface StandsProps {
  readonly board: Board;
  readonly ground: Ground;
  readonly grain: number;
  readonly chosen?: string;
}

const placed = ({ board, ground }: StandsProps) =>
  board.scenario.stands.flatMap((stand) => {
    const pose = ground.stand(stand.name);
    return pose ? { ...stand, pose } : [];
  });

export const Stands = memo(function Stands(props: StandsProps) {
  const { grain, chosen } = props;
  return placed(props).map(({ name, kind, pose }) => (
    <g
      key={name}
      className={classes('stand', kind, name === chosen && 'chosen')}
      data-stand={name}
      transform={placedAt(pose, grain)}
    >
      <title>{`Stand ${name}`}</title>
      <circle r={name === chosen ? 4.5 : grain > 4 ? 1.5 : 2.5} />
    </g>
  ));
});

/** From further away than this, in metres a pixel, only the stands that are used are named. */
const CLOSE_GRAIN = 1.5;

/** A name goes before the aircraft's nose or else behind its tail, if it covers no stand and no name there. */
export const StandNames = memo(function StandNames(props: StandsProps) {
  const { grain, chosen } = props;
  const stands = placed(props).sort(
    (a, b) => Number(b.name === chosen) - Number(a.name === chosen),
  );
  const inPixels = ({ x, y }: Point) => ({ x: x / grain, y: y / grain });
  const taken = stands.map(({ pose }) => ({ ...inPixels(pose), half: 5 }));
  const clearance = Math.max(8, 24 / grain);
  const isWorthNaming = (name: string) =>
    name === chosen || grain < CLOSE_GRAIN || props.board.barsOn(name).length > 0;
  return stands
    .filter(({ name }) => isWorthNaming(name))
    .map(({ name, pose }) => {
      const [half, angle] = [1 + widthOf(name, 10) / 2, (pose.heading * Math.PI) / 180];
      const spots = [1, -1].map((side) => ({
        x: pose.x / grain + side * (clearance + half) * Math.cos(angle),
        y: pose.y / grain + side * (clearance + 6) * Math.sin(angle),
        half,
      }));
      const isClear = ({ x, y }: Point) =>
        taken.every(
          (other) => Math.abs(other.x - x) > other.half + half || Math.abs(other.y - y) > 10,
        );
      const spot = spots.find(isClear) ?? (name === chosen ? spots[0] : undefined);
      if (!spot) return null;
      taken.push(spot);
      return (
        <text
          key={name}
          className={classes('stand-name', name === chosen && 'chosen')}
          y={3.5}
          transform={placedAt({ x: spot.x * grain, y: spot.y * grain }, grain)}
        >
          {name}
        </text>
      );
    });
});
