import { memo } from 'react';
import type { Bar } from '../model/bar';
import type { Board } from '../model/board';
import type { Party } from '../model/finding';
import { BAR } from './bar-shape';
import { isIn, xOf, type Frame } from './frame';
import { Mark } from './marks';
import { LANE, rowOfStand, type Line } from './rows';

interface LinkProps {
  readonly board: Board;
  readonly frame: Frame;
  readonly middles: ReadonlyMap<Bar, number>;
}

/** A line from the stand that each tow leaves to the one that it reaches. */
export const TowLines = memo(function TowLines({ board, frame, middles }: LinkProps) {
  return board.findingsOf('tow').map(({ parties }, index) => {
    const [from, to] = parties.map(({ key }) => board.bar(key));
    if (!from || !to || !isIn(frame, from.period.until, to.period.from)) return null;
    const [x1, x2] = [xOf(frame, from.period.until), xOf(frame, to.period.from)];
    const [y1, y2] = [middles.get(from), middles.get(to)];
    return (
      <g key={index} className="tow-line">
        {y1 !== undefined && y2 !== undefined && (
          <path className="way" d={`M${x1} ${y1}L${x2} ${y2}`} />
        )}
        {y1 !== undefined && <Mark name="tow" x={x1 + 4} y={y1} />}
        {y2 !== undefined && <Mark name="tow" x={x2 - 4} y={y2} />}
      </g>
    );
  });
});

interface OutlineProps {
  readonly bar: Bar;
  readonly frame: Frame;
  readonly y: number | undefined;
  readonly className: string;
}

export function Outline({ bar: { period }, frame, y, className }: OutlineProps) {
  if (y === undefined) return null;
  const x = xOf(frame, period.from);
  const width = xOf(frame, period.until) - x;
  return (
    <rect
      className={`outline ${className}`}
      x={x - 2}
      width={width + 4}
      y={y - BAR / 2 - 2}
      height={BAR + 4}
      rx={5}
    />
  );
}

/** Outlines a bar, those that it has to do with, and the place that it was moved from. */
export function Highlight(props: LinkProps & { bar: Bar; lines: readonly Line[] }) {
  const { board, frame, middles, bar, lines } = props;
  const pointOf = ({ key, end }: Party) => {
    const party = board.bar(key);
    const y = party && middles.get(party);
    if (!party || y === undefined || !end) return [];
    return [`${xOf(frame, end === 'arrival' ? party.period.from : party.period.until)} ${y}`];
  };
  const others = new Set(
    bar.findings.flatMap(({ parties }) => parties.flatMap(({ key }) => board.bar(key) ?? [])),
  );
  others.delete(bar);
  const before = rowOfStand(lines, bar.findings.find(({ kind }) => kind === 'change')?.before);
  return (
    <g className="highlight">
      {bar.findings.map(({ kind, parties }, index) => {
        const points = parties.flatMap(pointOf);
        return (
          points.length > 1 && (
            <path key={index} className={`link ${kind}`} d={`M${points.join('L')}`} />
          )
        );
      })}
      {[...others].map((other) => (
        <Outline
          key={other.key}
          bar={other}
          frame={frame}
          y={middles.get(other)}
          className="related"
        />
      ))}
      <Outline bar={bar} frame={frame} y={before && before.top + LANE / 2} className="before" />
      <Outline bar={bar} frame={frame} y={middles.get(bar)} className="selected" />
    </g>
  );
}
