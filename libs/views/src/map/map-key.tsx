import type { ReactNode } from 'react';
import type { Board } from '../model/board';
import type { Traffic } from '../model/traffic';
import { AIRFRAME } from './aircraft';
import { CLOSED_STAND } from './layers';

const LINE = 'M-16 0H16';

/** `live`: the map shows aircraft, and the routes of the selected stay. */
export function MapKey({
  board,
  traffic,
  live,
}: {
  board: Board;
  traffic: Traffic;
  live?: boolean;
}) {
  const kinds = [
    ['arrival', 'Taxiing in'],
    ['departure', 'Taxiing out'],
    ...(traffic.trips.some(({ isTow }) => isTow) ? [['towed', 'Under tow']] : []),
  ];
  const entry = (label: string, sign: ReactNode) => (
    <li key={label}>
      <svg className="wide" viewBox="-16 -12 32 24" aria-hidden>
        {sign}
      </svg>
      {label}
    </li>
  );
  return (
    <ul className="legend">
      {live &&
        entry(
          'Parked',
          <g className="aircraft parked">
            <path d={AIRFRAME} />
          </g>,
        )}
      {live &&
        kinds.map(([kind, label]) =>
          entry(
            label,
            <g className={`route ${kind}`}>
              <path className="way" d={LINE} />
            </g>,
          ),
        )}
      {entry(
        'All routes, by traffic',
        <g className="flow">
          <path d={LINE} strokeWidth={4} />
        </g>,
      )}
      {entry(
        'Taxi conflicts in the whole plan',
        <g className="hot-spot">
          <circle r={9} />
        </g>,
      )}
      {traffic.ground.layout.edges.some(({ closures }) => closures?.length) &&
        entry('Closed taxiway', <path className="closed-taxiway" d={LINE} />)}
      {board.scenario.stands.some(({ closures }) => closures?.length) &&
        entry('Closed stand', <path className="closed-stand" d={CLOSED_STAND} />)}
    </ul>
  );
}
