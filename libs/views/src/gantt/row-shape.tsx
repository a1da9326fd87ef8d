import { memo } from 'react';
import type { Bar, Board } from '../model/board';
import { shadowsOn } from '../model/shadows';
import { clipped } from '../model/text-width';
import { BAR, BarShape } from './bar-shape';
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

export const RowShape = memo(function RowShape(props: RowProps) {
  const { row, frame, edge, matches } = props;
  return (
    <g>
      <Shadows {...props} />
      {row.lanes.map((lane, laneIndex) => {
        const y = row.top + (laneIndex + 0.5) * LANE;
        const shown = lane.flatMap((bar, index) => {
          const { onBlock, offBlock } = bar.stay;
          const next = lane.at(index + 1);
          if (!isIn(frame, onBlock, next?.stay.onBlock ?? Infinity)) return [];
          const isTight = bar.findings.some(
            ({ kind, parties }) => kind === 'tightGap' && parties[1].key === next?.key,
          );
          const [x, end] = [xOf(frame, onBlock), xOf(frame, offBlock)];
          const free = next ? next.stay.onBlock - offBlock : Infinity;
          const closed = row.stand?.closures?.filter(({ until }) => until > offBlock) ?? [];
          const clear = Math.min(free, ...closed.map(({ from }) => from - offBlock));
          const room = isTight || offBlock <= edge ? 0 : clear * frame.scale;
          return [
            { bar, x, end, free, room, isTight, dimmed: matches ? !matches.has(bar) : false },
          ];
        });
        return (
          <g key={laneIndex}>
            <g className={matches && 'dimmed'}>
              {shown.map(
                ({ bar, end, free, isTight }) =>
                  isTight && (
                    <TightGap
                      key={bar.key}
                      from={end}
                      to={end + free * frame.scale}
                      y={y}
                      minutes={free}
                    />
                  ),
              )}
            </g>
            {shown.map(({ bar, x, end, room, dimmed }) => (
              <BarShape
                key={bar.key}
                {...{ bar, x, y, dimmed }}
                width={Math.round((end - x) * 10) / 10}
                hidden={bar.stay.offBlock > edge ? Math.max(0, xOf(frame, edge) - x) : 0}
                room={room}
              />
            ))}
          </g>
        );
      })}
    </g>
  );
});
