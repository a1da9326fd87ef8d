import { plural } from '@standplan/domain';
import { useMemo, useState } from 'react';
import type { Board } from '../model/board';
import { DAY, stepFor } from '../model/clock';
import { demandsOf, peakOf, valueAt, type Demand } from '../model/demand';
import { stepPath } from './step-path';
import { ChartKey, MARGIN, ValueAxis, valueScale } from './value-axis';

interface ChartProps {
  readonly board: Board;
  readonly demand: Demand;
  readonly width: number;
  readonly height: number;
}

function DemandChart({ board, demand, width, height }: ChartProps) {
  const { clock, core } = board;
  const { title, onContact, onAnyStand, onGround, contactStands, allStands } = demand;
  const scale = (width - MARGIN.left - MARGIN.right) / (core.until - core.from);
  const peak = useMemo(() => peakOf(onGround, core), [onGround, core]);
  const values = valueScale(
    Math.max(peak.value, peakOf(allStands ?? contactStands, core).value),
    height,
  );
  const x = (at: number) => MARGIN.left + (at - core.from) * scale;
  const line = (steps: Demand['onGround']) => stepPath(steps, core, x, values.y);
  const area = (steps: Demand['onGround']) => `${line(steps)}V${values.y(0)}H${MARGIN.left}z`;
  const step = stepFor(scale, core.until - core.from > 2 * DAY ? 76 : 44);
  const [pointed, point] = useState<number>();
  const at = pointed ?? peak.at;
  const when = core.until - core.from > 1.5 * DAY ? clock.dayAndTime(at) : clock.time(at);
  const reading = `${when}: ${valueAt(onGround, at)} aircraft, ${plural(valueAt(contactStands, at), 'contact stand')}`;
  return (
    <figure className="chart">
      <figcaption>
        <strong>{title}</strong> {pointed === undefined ? `Peak at ${reading}` : reading}
      </figcaption>
      <svg
        viewBox={`0 0 ${width} ${height}`}
        role="img"
        aria-label={`${title}: aircraft on the ground against stands`}
        onPointerLeave={() => point(undefined)}
        onPointerMove={({ clientX, currentTarget }) => {
          const offset = clientX - currentTarget.getBoundingClientRect().left - MARGIN.left;
          point(Math.round(Math.max(core.from, Math.min(core.until, core.from + offset / scale))));
        }}
      >
        <ValueAxis {...values} width={width} />
        {board.barsOn(undefined).length > 0 && (
          <path className="area homeless" d={area(onGround)} />
        )}
        {board.score.terms.remote + board.score.terms.tows > 0 && (
          <path className="area remote" d={area(onAnyStand)} />
        )}
        <path className="area contact" d={area(onContact)} />
        {allStands && <path className="line all-stands" d={line(allStands)} />}
        <path className="line capacity" d={line(contactStands)} />
        {clock.ticks(core.from, core.until - 16 / scale, step).map((tick) => (
          <text key={tick} className="middle" x={x(tick)} y={height - 6}>
            {clock.time(tick) === '00:00' ? clock.day(tick).slice(0, -4) : clock.time(tick)}
          </text>
        ))}
        <circle className="point" cx={x(at)} cy={values.y(valueAt(onGround, at))} r={3.5} />
      </svg>
    </figure>
  );
}

const GAP = 20;
const LEAST_WIDTH = 280;

export function DemandCharts({ board, width }: { board: Board; width: number }) {
  const [whole, ...terminals] = useMemo(() => demandsOf(board), [board]);
  const columns = Math.max(1, Math.min(terminals.length, Math.floor(width / LEAST_WIDTH)));
  return (
    <>
      <ChartKey
        entries={[
          ['area contact', 'On a contact stand'],
          whole.allStands !== undefined && ['area remote', 'On a remote stand'],
          board.barsOn(undefined).length > 0 && ['area homeless', 'With no stand'],
          ['line capacity', 'Contact stands usable at once'],
          whole.allStands !== undefined && ['line all-stands', 'With remote stands'],
        ]}
      />
      <DemandChart board={board} demand={whole} width={width} height={190} />
      <div
        className="multiples"
        style={{ gap: GAP, gridTemplateColumns: `repeat(${columns}, 1fr)` }}
      >
        {terminals.map((demand) => (
          <DemandChart
            key={demand.title}
            board={board}
            demand={demand}
            width={(width + GAP) / columns - GAP}
            height={140}
          />
        ))}
      </div>
    </>
  );
}
