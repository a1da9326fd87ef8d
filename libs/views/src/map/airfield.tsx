import { groupBy, minutes } from '@standplan/domain';
import {
  useCallback,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type PointerEvent,
} from 'react';
import { useListener } from '../controls/use-listener';
import { useSize } from '../controls/use-size';
import { ZoomButtons, zoomByKey, zoomOfWheel } from '../controls/zoom';
import { Tooltip } from '../gantt/tooltip';
import type { Board } from '../model/board';
import type { Point } from '../model/ground';
import { selectionAt, type Selected, type Selection } from '../model/selection';
import type { TaxiConflict, Traffic } from '../model/traffic';
import { Aircraft } from './aircraft';
import { cameraOn, viewBoxOf, zoomed, type Camera } from './camera';
import { Closures, Flow, HotSpots, Pavement, Routes, ScaleBar } from './layers';
import { StandNames, Stands } from './stands';

import { placesOf } from './still-maps';

const PAN_PIXELS = 60;
const PANS: Partial<Record<string, Point>> = {
  ArrowLeft: { x: -PAN_PIXELS, y: 0 },
  ArrowRight: { x: PAN_PIXELS, y: 0 },
  ArrowUp: { x: 0, y: -PAN_PIXELS },
  ArrowDown: { x: 0, y: PAN_PIXELS },
};

interface AirfieldProps {
  readonly board: Board;
  readonly traffic: Traffic;
  readonly instant: number;
  readonly selected: Selected;
  readonly onSelect: (selection: Selection, at?: number) => void;
}

/** The layout with its traffic at one instant. It opens on the stands and the conflicts. */
export function Airfield({ board, traffic, instant, selected, onSelect }: AirfieldProps) {
  const { ground } = traffic;
  const frame = useRef<HTMLDivElement>(null);
  const size = useSize(frame);
  const [apron, whole] = useMemo(
    () =>
      [placesOf(board, traffic), ground.layout.nodes.map(({ id }) => ground.place(id))].map(
        (points) => cameraOn(points, size),
      ),
    [board, traffic, ground, size],
  );
  const [moved, setCamera] = useState<Camera>();
  const camera = moved ?? apron;
  const { grain } = camera;
  const view = {
    zoom: (factor: number, offset = { x: 0, y: 0 }) =>
      setCamera((old) => zoomed(old ?? apron, factor, 1.5 * whole.grain, offset)),
    fit: () => setCamera(whole),
  };
  const pan = ({ x, y }: Point) =>
    setCamera((old = apron) => ({ ...old, x: old.x + x * old.grain, y: old.y + y * old.grain }));
  useListener(
    'wheel',
    (event) => {
      event.preventDefault();
      const { left = 0, top = 0 } = frame.current?.getBoundingClientRect() ?? {};
      view.zoom(zoomOfWheel(event), {
        x: event.clientX - left - size.width / 2,
        y: event.clientY - top - size.height / 2,
      });
    },
    frame,
  );
  const grip = useRef<Point>(undefined);
  const onPointerDown = ({ target, clientX: x, clientY: y }: PointerEvent) => {
    grip.current = { x, y };
    const selection = selectionAt(target);
    if (selection) onSelect(selection, instant);
  };
  useListener('pointermove', ({ clientX: x, clientY: y }) => {
    if (!grip.current) return;
    pan({ x: grip.current.x - x, y: grip.current.y - y });
    grip.current = { x, y };
  });
  useListener('pointerup', () => (grip.current = undefined));
  const onKeyDown = (event: KeyboardEvent) => {
    zoomByKey(event, view);
    const by = PANS[event.key];
    if (by) pan(by);
  };
  /** Each press goes on to the spot's next conflict. */
  const visited = useRef<TaxiConflict>(undefined);
  const visit = useCallback(
    (conflicts: readonly TaxiConflict[]) => {
      const next =
        conflicts[(conflicts.findIndex((each) => each === visited.current) + 1) % conflicts.length];
      visited.current = next;
      onSelect({ stay: next.trips[0].bar.key }, next.at);
    },
    [onSelect],
  );

  const { bar } = selected;
  const chosen = (selected.stand ?? bar?.stand)?.name;
  // Those that move, and the selected one, are drawn over the stands' names.
  const aircraft = groupBy(
    traffic.positionsAt(board.bars, instant),
    (each) => each.trip !== undefined || each.bar.stay === bar?.stay,
  );
  const now = minutes(Math.floor(instant));
  return (
    <div className="airfield" ref={frame}>
      {size.width > 0 && (
        <svg
          viewBox={viewBoxOf(camera, size)}
          role="application"
          aria-label="Apron map. The arrow keys pan it, and plus and minus zoom."
          tabIndex={0}
          onPointerDown={onPointerDown}
          onKeyDown={onKeyDown}
        >
          <Pavement ground={ground} grain={grain} />
          <Flow traffic={traffic} />
          <Closures
            stands={board.scenario.stands}
            grain={grain}
            ground={ground}
            during={{ from: now, until: minutes(now + 1) }}
          />

          {bar && <Routes traffic={traffic} bar={bar} grain={grain} />}
          <HotSpots traffic={traffic} grain={grain} onPress={visit} />
          <Stands {...{ board, ground, grain, chosen }} />
          <Aircraft positions={aircraft.get(false) ?? []} grain={grain} />
          <StandNames {...{ board, ground, grain, chosen }} />
          <Aircraft positions={aircraft.get(true) ?? []} grain={grain} selected={bar} />
        </svg>
      )}
      <ZoomButtons view={view} />

      <ScaleBar grain={grain} />
      <Tooltip board={board} over={frame} />
    </div>
  );
}
