import type { Bar } from '../model/bar';
import type { Board } from '../model/board';
import type { Point } from '../model/ground';
import type { Traffic } from '../model/traffic';
import { cameraOn, viewBoxOf, type Size } from './camera';
import { Closures, Flow, HotSpots, Pavement, Routes } from './layers';
import { StandNames, Stands } from './stands';

/** What a map of the apron must show: the stands and the conflicts. */
export function placesOf({ scenario }: Board, { ground, conflicts }: Traffic): Point[] {
  const stands = scenario.stands.flatMap(({ name }) => ground.stand(name) ?? []);
  return [...stands, ...conflicts.map(({ place }) => place)];
}

interface StillProps {
  readonly board: Board;
  readonly traffic: Traffic;
  readonly size: Size;
}

/** The whole plan's routes and conflicts, for paper. */
export function PlanMap({ board, traffic, size }: StillProps) {
  const camera = cameraOn(placesOf(board, traffic), size);
  const shared = { ground: traffic.ground, grain: camera.grain };
  return (
    <svg
      className="still-map"
      viewBox={viewBoxOf(camera, size)}
      role="img"
      aria-label="Routes and taxi conflicts"
    >
      <Pavement {...shared} />
      <Flow traffic={traffic} />
      <Closures
        stands={board.scenario.stands}
        grain={camera.grain}
        ground={traffic.ground}
        during={board.span}
      />
      <Stands {...shared} board={board} />
      <StandNames {...shared} board={board} />
      <HotSpots traffic={traffic} grain={camera.grain} />
    </svg>
  );
}

/** One stay's routes. */
export function RouteMap({ board, traffic, size, bar }: StillProps & { bar: Bar }) {
  const { ground } = traffic;
  const camera = cameraOn(
    traffic.tripsOf(bar).flatMap(({ nodes }) => ground.way(nodes)),
    size,
  );
  const { grain } = camera;
  return (
    <svg
      className="still-map"
      viewBox={viewBoxOf(camera, size)}
      role="img"
      aria-label={`The routes of ${bar.label}`}
    >
      <Pavement ground={ground} grain={grain} />
      <Routes traffic={traffic} bar={bar} grain={grain} />
      <Stands {...{ board, ground, grain }} chosen={bar.stand?.name} />
    </svg>
  );
}
