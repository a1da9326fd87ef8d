import { wingspanOf } from '@standplan/domain';
import { classes } from '../controls/classes';
import type { Bar } from '../model/board';
import { widthOf } from '../model/text-width';
import type { Sighting } from '../model/traffic';
import { placedAt } from './camera';

/** Nose to the east, with a wingspan of 20. */
export const AIRFRAME =
  'M10 0Q9.6-1.3 7-1.3H2.5L-3-10H-4.8L-2-1.3H-6.5L-8.8-4.2H-10L-9 0L-10 4.2H-8.8L-6.5 1.3H-2L-4.8 10H-3L2.5 1.3H7Q9.6 1.3 10 0z';

interface AircraftProps {
  readonly sightings: readonly Sighting[];
  readonly grain: number;
  readonly selected?: Bar;
}

/** To scale, unless that would be too small to see. */
export const Aircraft = ({ sightings, grain, selected }: AircraftProps) =>
  sightings.map(({ bar, pose, trip }) => {
    const isChosen = bar.whole === selected?.whole;
    const pixels = Math.max(wingspanOf(bar.whole) / grain, trip || isChosen ? 20 : 12);
    return (
      <g
        key={`${bar.key} ${trip?.end ?? ''}`}
        className={classes(
          'aircraft',
          trip ? (trip.isTow ? 'towed' : trip.end) : 'parked',
          isChosen && 'chosen',
        )}
        data-stay={bar.key}
        transform={placedAt(pose, grain)}
      >
        <circle r={pixels / 2 + (isChosen ? 4 : 0)} />
        <path d={AIRFRAME} transform={`rotate(${pose.heading.toFixed(0)}) scale(${pixels / 20})`} />
        {(trip !== undefined || isChosen) && (
          <g transform={`translate(${pixels / 2 + 2} ${-pixels / 2 - 4})`}>
            <rect y={-7} width={widthOf(bar.whole.id, 10) + 8} height={14} rx={4} />
            <text x={4} y={3.5}>
              {bar.whole.id}
            </text>
          </g>
        )}
      </g>
    );
  });
