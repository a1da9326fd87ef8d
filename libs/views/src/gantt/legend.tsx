import type { ReactNode } from 'react';
import type { Board } from '../model/board';
import type { FindingKind } from '../model/finding';
import { shadowsOn, type Shadow } from '../model/shadows';
import { widthOf } from '../model/text-width';
import { SIZE_CLASSES, sizeClassOf } from './bar-shape';
import { Mark } from './marks';

interface Entry {
  readonly label: string;
  /** About 14 pixels square, round the origin. */
  readonly sign: ReactNode;
}

const swatch = (className: string, height = 12) => (
  <g className={className}>
    <rect x={-7} y={-height / 2} width={14} height={height} rx={2} />
  </g>
);

/** Only the signs that this plan uses. */
function entriesOf(board: Board): Entry[] {
  const sizes = new Set(board.bars.map(({ stay }) => sizeClassOf(stay.size)));
  const shadows = new Set(
    board.scenario.stands.flatMap((stand) => shadowsOn(board, stand).map(({ kind }) => kind)),
  );
  const found = (kind: FindingKind, label: string, sign = <Mark name={kind} x={0} y={0} />) =>
    board.findingsOf(kind).length > 0 && { label, sign };
  const shadow = (kind: Shadow['kind'], label: string) =>
    shadows.has(kind) && { label, sign: swatch(`shadow ${kind}`) };
  return [
    ...SIZE_CLASSES.map(
      ({ name, label }) =>
        sizes.size > 1 && sizes.has(name) && { label, sign: swatch(`bar ${name}`) },
    ),
    board.bars.some(({ pinned }) => pinned) && {
      label: 'Pinned',
      sign: <Mark name="pin" x={0} y={0} />,
    },
    board.bars.some(({ late }) => late) && {
      label: 'Late',
      sign: <Mark name="late" x={0} y={0} />,
    },
    found('unassigned', 'No stand', swatch('bar homeless')),
    found('broken', 'Broken rule'),
    found('alert', 'Alert'),
    found('change', 'Changed'),
    found('risk', 'Likely clash'),
    found('tow', 'Tow'),
    found('tightGap', 'Tight gap', swatch('gap', 7)),
    found('pushBack', 'Push-back conflict'),
    found('taxi', 'Taxi conflict'),
    found('delay', 'Waits'),
    shadow('blocked', 'Blocked by neighbour'),
    shadow('limited', 'Size limited'),
    shadow('closed', 'Closed'),
  ].filter((entry) => entry !== false);
}

export const Legend = ({ board }: { board: Board }) => (
  <ul className="legend" aria-label="Key">
    {entriesOf(board).map(({ label, sign }) => (
      <li key={label}>
        <svg viewBox="-8 -8 16 16" aria-hidden>
          {sign}
        </svg>
        {label}
      </li>
    ))}
  </ul>
);

/** The legend as one line of a drawing. */
export function DrawnLegend({ board }: { board: Board }) {
  const entries = entriesOf(board);
  const widths = entries.map(({ label }) => 30 + widthOf(label, 11));
  return entries.map(({ label, sign }, index) => (
    <g key={label} transform={`translate(${widths.slice(0, index).reduce((a, b) => a + b, 8)})`}>
      {sign}
      <text className="caption" x={12} y={4}>
        {label}
      </text>
    </g>
  ));
}
