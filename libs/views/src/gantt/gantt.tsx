import {
  useImperativeHandle,
  useMemo,
  useRef,
  type KeyboardEvent,
  type PointerEvent,
  type Ref,
} from 'react';
import { classes } from '../controls/classes';
import { useListener } from '../controls/use-listener';
import { zoomByKey, zoomOfWheel } from '../controls/zoom';
import type { Bar } from '../model/bar';
import type { Board } from '../model/board';
import type { Filter } from '../model/filter';
import { selectedIn, selectionAt, type Selected, type Selection } from '../model/selection';
import { AXIS, LABELS, xOf } from './frame';
import { Grid, Labels, LabelsHeading, TimeAxis } from './grid';
import { Legend } from './legend';
import { Highlight, TowLines } from './links';
import { Ghost, LabelLights, MoveAdvice, RowLights } from './move-marks';
import { Navigator } from './navigator';
import { neighbourOf } from './neighbour';
import { RowShape } from './row-shape';
import { heightOf, rowOfStand, rowsOf } from './rows';
import { Toolbar } from './toolbar';
import { Tooltip } from './tooltip';
import { useLines } from './use-lines';
import { useMove } from './use-move';
import { useViewport } from './use-viewport';

export interface GanttHandle {
  /** Starts a move by keyboard. */
  pickUp(bar: Bar): void;
}

interface GanttProps {
  readonly board: Board;
  readonly filter: Filter;
  readonly onFilter: (filter: Filter) => void;
  readonly selected: Selected;
  readonly onSelect: (selection?: Selection) => void;
  /** Absent: stays cannot be moved. */
  readonly onMove?: (bar: Bar, stand: string) => void;
  readonly ref: Ref<GanttHandle>;
}

/** The chart on screen. It draws only what is in sight, so its speed does not depend on the plan's size. */
export function Gantt(props: GanttProps) {
  const { board, filter, onFilter, selected, onSelect, onMove, ref } = props;
  const { clock, span } = board;
  const scroller = useRef<HTMLDivElement>(null);
  const viewport = useViewport(scroller, span, board.core);
  const { frame, edge, top, bottom } = viewport;
  const { lines, middles, found, matches, fold } = useLines({ ...props, viewport });
  const drawn = useMemo(
    () => lines.filter((line) => line.top + line.height > top && line.top < bottom),
    [lines, top, bottom],
  );
  const moving = useMove(scroller, board, lines, onMove);
  const { move } = moving;
  useImperativeHandle(ref, () => ({
    pickUp(bar) {
      moving.pickUp(bar);
      scroller.current?.focus();
    },
  }));

  useListener(
    'wheel',
    (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      const left = scroller.current?.getBoundingClientRect().left ?? 0;
      viewport.zoom(zoomOfWheel(event), Math.max(0, event.clientX - left - LABELS));
    },
    scroller,
  );

  function keyInMove(event: KeyboardEvent): void {
    const { key, shiftKey } = event;
    if (key === 'Enter') moving.drop();
    else if (key === 'Escape') moving.cancel();
    else if (key === 'ArrowUp' || key === 'ArrowDown') {
      const row = rowOfStand(lines, moving.step(key === 'ArrowUp' ? -1 : 1, shiftKey));
      viewport.reveal(row && row.top + row.height / 2);
    } else return;
    event.preventDefault();
  }

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    zoomByKey(event, viewport);
    if (move) keyInMove(event);
    else if (event.key.startsWith('Arrow') && !event.altKey) {
      event.preventDefault();
      const start = { y: event.currentTarget.scrollTop, instant: edge };
      const next = neighbourOf(lines, selected.bar, event.key, start);
      if (next) onSelect({ stay: next.key });
    }
  }

  function onPointerDown({ target, button, clientX, clientY }: PointerEvent): void {
    if (button !== 0 || !(target instanceof SVGElement)) return;
    moving.cancel();
    const selection = selectionAt(target);
    const { bar } = selectedIn(board, selection);
    if (bar && !bar.isOver) moving.press(bar, clientX, clientY);
    if (selection || target.closest('.plot')) onSelect(selection);
  }

  const [width, height] = [Math.floor(xOf(frame, span.until)), heightOf(lines)];
  const left = xOf(frame, frame.from);
  const across = Math.min(width, xOf(frame, frame.until)) - left;
  const standRow = rowOfStand(lines, (selected.stand ?? selected.bar?.stand)?.name);
  const standBand = standRow && {
    className: 'chosen-row',
    y: standRow.top,
    height: standRow.height,
  };
  const now = board.now === undefined ? undefined : xOf(frame, board.now);
  return (
    <div className="gantt">
      <Toolbar
        {...{ board, filter, onFilter, viewport }}
        matches={found}
        onLeave={() => scroller.current?.focus()}
        selected={selected.bar}
        onSelect={({ key }) => onSelect({ stay: key })}
      />
      <div
        ref={scroller}
        className={classes('scroller', onMove && 'editable', move && 'moving')}
        role="application"
        aria-label="Gantt chart. The arrow keys go from stay to stay."
        tabIndex={0}
        style={{ gridTemplateColumns: `${LABELS}px ${width}px` }}
        onKeyDown={onKeyDown}
        onPointerDown={onPointerDown}
        onBlur={moving.cancel}
      >
        <svg className="corner" width={LABELS} height={AXIS} aria-hidden>
          {!move && <LabelsHeading />}
        </svg>
        <svg className="times" width={width} height={AXIS} aria-hidden>
          {board.bars.length > 0 && (
            <TimeAxis
              clock={clock}
              frame={frame}
              edge={edge}
              end={edge + viewport.width / frame.scale}
            />
          )}
          {now !== undefined && (
            <path className="now-flag" d={`M${now - 5} ${AXIS - 7}h10l-5 7z`} />
          )}
        </svg>
        <svg className="labels" width={LABELS} height={height}>
          {standBand && <rect {...standBand} width={LABELS} />}
          <Labels lines={lines} onFold={fold} />
          {move && <LabelLights move={move} lines={drawn} />}
        </svg>
        <svg className="plot" width={width} height={height} aria-hidden>
          <Grid clock={clock} frame={frame} lines={drawn} />
          {standBand && <rect {...standBand} x={left} width={across} />}
          {move && <RowLights state="free" move={move} lines={drawn} x={left} width={across} />}

          {rowsOf(drawn).map((row) => (
            <RowShape key={row.key} {...{ board, row, frame, edge, matches }} />
          ))}
          <TowLines board={board} frame={frame} middles={middles} />
          {now !== undefined && now > left && (
            <rect className="past" x={left} width={Math.min(now - left, across)} height={height} />
          )}
          {now !== undefined && <path className="now" d={`M${now} 0V${height}`} />}
          {move && <RowLights state="excluded" move={move} lines={drawn} x={left} width={across} />}
          {move && <Ghost move={move} lines={lines} frame={frame} />}
          {selected.bar && <Highlight {...{ board, frame, middles, lines }} bar={selected.bar} />}
        </svg>
        {lines.length === 0 && <p className="nothing">No stay matches.</p>}
      </div>
      <Navigator board={board} viewport={viewport} />
      <Legend board={board} />
      {move && <MoveAdvice move={move} />}
      <Tooltip board={board} over={scroller} />
    </div>
  );
}
