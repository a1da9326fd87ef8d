import type { Period } from '@standplan/domain';
import type { Bar } from '../model/bar';
import type { Board } from '../model/board';
import { NO_FILTER } from '../model/filter';
import { headlineOf } from '../model/headlines';
import { AXIS, LABELS } from './frame';
import { Grid, Labels, LabelsHeading, TimeAxis } from './grid';
import { DrawnLegend } from './legend';
import { TowLines } from './links';
import { Patterns } from './marks';
import { RowShape } from './row-shape';
import { heightOf, linesOf, middlesOf, rowsOf, sectionsOf, type Line } from './rows';

interface SheetProps {
  readonly board: Board;
  /** From y = 0. */
  readonly lines: readonly Line[];
  readonly period: Period;
  readonly width: number;
  readonly matches?: ReadonlySet<Bar>;
}

/** A stretch of the chart that does not scroll, for paper and pictures. */
export function Sheet({ board, lines, period, width, matches }: SheetProps) {
  const { from, until } = period;
  const frame = { origin: from, from, until, scale: (width - LABELS) / (until - from) };
  const height = heightOf(lines);
  return (
    <g>
      <LabelsHeading />
      <g transform={`translate(${LABELS})`}>
        <TimeAxis clock={board.clock} frame={frame} edge={from} end={until} />
      </g>
      <g transform={`translate(0 ${AXIS})`}>
        <Labels lines={lines} />
        <svg x={LABELS} width={width - LABELS} height={height}>
          <Grid clock={board.clock} frame={frame} lines={lines} />

          {rowsOf(lines).map((row) => (
            <RowShape key={row.key} {...{ board, row, frame, matches }} edge={from} />
          ))}
          <TowLines board={board} frame={frame} middles={middlesOf(lines)} />
        </svg>
        <path className="rule group" d={`M${LABELS} 0V${height}M0 0H${width}V${height}H0z`} />
      </g>
    </g>
  );
}

const MARGIN = 16;
const TITLES = 78;
const PIXELS_PER_MINUTE = 0.9;

/** The whole chart as an SVG document. Stands that nothing uses are left out. */
export function Picture({ board, css }: { board: Board; css: string }) {
  const { name, description, clock, core } = board;
  const lines = linesOf(sectionsOf(board, { ...NO_FILTER, compact: true }));
  const inner = Math.max(1200, LABELS + Math.round((core.until - core.from) * PIXELS_PER_MINUTE));
  const [width, height] = [inner + 2 * MARGIN, TITLES + AXIS + heightOf(lines) + MARGIN];
  return (
    <svg
      xmlns="http://www.w3.org/2000/svg"
      className="picture"
      viewBox={`0 0 ${width} ${height}`}
      {...{ width, height }}
    >
      <title>{`Stand plan: ${name}`}</title>
      <style>{css}</style>
      <Patterns />
      <rect className="paper" width={width} height={height} />
      <text className="headline" x={MARGIN} y={28}>
        {`${name}, ${board.dates}`}
      </text>
      <text className="caption" x={MARGIN} y={46}>
        {[headlineOf(board), `Times are in ${clock.zone.name}.`, description]
          .filter(Boolean)
          .join(' ')}
      </text>
      <g transform={`translate(${MARGIN} 66)`}>
        <DrawnLegend board={board} />
      </g>
      <g transform={`translate(${MARGIN} ${TITLES})`}>
        <Sheet board={board} lines={lines} period={core} width={inner} />
      </g>
    </svg>
  );
}
