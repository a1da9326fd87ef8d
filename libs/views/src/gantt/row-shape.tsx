import { memo } from 'react';
import type { Bar } from '../model/bar';
import type { Board } from '../model/board';
import { shadowsOn } from '../model/shadows';
import { clipped } from '../model/text-width';
import { BAR, BarShape, roomNeeded } from './bar-shape';
import { extentOf, isIn, xOf, type Frame } from './frame';
import { LANE, type Row } from './rows';

interface RowProps {
  readonly board: Board;
  readonly row: Row;
  readonly frame: Frame;
  /** The first instant in sight. Labels keep to the right of it. */
  readonly edge: number;
  readonly matches?: ReadonlySet<Bar>;
}

function Shadows({ board, row, frame, edge }: RowProps) {
  const shadows = row.stand ? shadowsOn(board, row.stand) : [];
  return shadows.map((shadow, index) => {
    if (!isIn(frame, shadow.from, shadow.until)) return null;
    const { x, width } = extentOf(frame, shadow);
    const left = Math.max(x, xOf(frame, edge)) + 5;
    const label = shadow.kind === 'closed' && clipped(shadow.text, x + width - left - 4, 10.5);
    return (
      <g key={index} className={`shadow ${shadow.kind}`}>
        <rect x={x} width={width} y={row.top + 3.5} height={row.height - 7} />
        {label && (
          <text x={left} y={row.top + LANE / 2 + 3.6}>
            {label}
          </text>
        )}
        <title>{shadow.text}</title>
      </g>
    );
  });
}

function TightGap({ from, to, y, minutes }: Record<'from' | 'to' | 'y' | 'minutes', number>) {
  const labelled = to - from >= 17;
  const height = labelled ? BAR - 6 : 6;
  return (
    <g className="gap">
      <rect x={from} width={to - from} y={y - height / 2} height={height} />
      {labelled && (
        <text x={(from + to) / 2} y={y + 3.2}>
          {minutes}
        </text>
      )}
    </g>
  );
}

/** The bars of a lane that reach into the frame. A label too long for its bar goes where there is room. */
function placed(lane: readonly Bar[], { row, frame, edge }: RowProps) {
  const closures = row.stand?.closures ?? [];
  let takenUntil = -Infinity;
  return lane.flatMap((bar, index) => {
    const { from, until } = bar.period;
    const next = lane.at(index + 1);
    const [x, end, nextX] = [from, until, next?.period.from ?? Infinity].map((at) =>
      xOf(frame, at),
    );
    const isTight = bar.findings.some(
      ({ kind, parties }) => kind === 'tightGap' && parties[1].key === next?.key,
    );
    const [before, isInFrame] = [takenUntil, isIn(frame, from, next?.period.from ?? Infinity)];
    takenUntil = isTight ? nextX : end;
    if (!isInFrame) return [];

    const hidden = until > edge ? Math.max(0, xOf(frame, edge) - x) : 0;
    const needed = until > edge ? roomNeeded(bar, end - x - hidden) : 0;
    const isClear = (left: number) =>
      closures.every(
        (closure) => xOf(frame, closure.until) <= left || xOf(frame, closure.from) >= left + needed,
      );
    // The arrowheads of its tows lie beside a towed stay.
    const mayLeave = needed > 0 && !bar.kinds;
    let side: 'before' | 'after' | undefined;
    if (mayLeave && !isTight && end + needed <= nextX && isClear(end))
      [side, takenUntil] = ['after', end + needed];
    else if (mayLeave && x - needed >= Math.max(before, xOf(frame, edge)) && isClear(x - needed))
      side = 'before';
    const gap =
      next && isTight ? { from: end, to: nextX, minutes: next.period.from - until } : undefined;
    return { bar, x, width: Math.round((end - x) * 10) / 10, hidden, side, gap };
  });
}

export const RowShape = memo(function RowShape(props: RowProps) {
  const { row, matches } = props;
  return (
    <g>
      <Shadows {...props} />
      {row.lanes.map((lane, index) => {
        const y = row.top + (index + 0.5) * LANE;
        const shown = placed(lane, props);
        return (
          <g key={index}>
            <g className={matches && 'dimmed'}>
              {shown.map(({ bar, gap }) => gap && <TightGap key={bar.key} {...gap} y={y} />)}
            </g>
            {shown.map(({ bar, x, width, hidden, side }) => (
              <BarShape
                key={bar.key}
                {...{ bar, x, y, width, hidden, side }}
                dimmed={matches?.has(bar) === false}
              />
            ))}
          </g>
        );
      })}
    </g>
  );
});
