import type { FindingKind } from '../model/finding';

/** Each kind has a shape of its own, so that colour is never the only sign. About 9 pixels wide. */
const SHAPES: Record<FindingKind | 'pin' | 'late', string> = {
  broken: 'M-3-5L0-2L3-5L5-3L2 0L5 3L3 5L0 2L-3 5L-5 3L-2 0L-5-3z',
  alert: 'M-1.3-5h2.6v6.5h-2.6zM-1.3 2.8h2.6v2.4h-2.6z',
  unassigned: 'M-4-4h8v8h-8zM-2-2v4h4v-4z',
  change: 'M0-4a4 4 0 1 0 0 8a4 4 0 0 0 0-8',
  risk: 'M1.5-6L-4 1h3.2L-1.5 6L4-1H.8z',
  tow: 'M-3.5-5.5L4 0L-3.5 5.5z',
  tightGap: 'M-5-4h2v2.5h6V-4h2v8H3V1.5h-6V4h-2z',
  pushBack: 'M0-4.8L5 4H-5z',
  taxi: 'M0-5L5 0L0 5L-5 0z',
  delay: 'M-4-4.5h8L.8 0L4 4.5h-8L-.8 0z',
  late: 'M-5-3.5h2.6L1 0l-3.4 3.5H-5L-1.6 0zM-.6-3.5H2L5.4 0L2 3.5H-.6L2.8 0z',
  pin: 'M-2.5-5h5v1.2h-.8v3L3.5 1v1.2H.6V5.5H-.6V2.2h-2.9V1l1.8-1.8v-3h-.8z',
};
export type MarkName = keyof typeof SHAPES;

export const Mark = ({ name, x, y }: { name: MarkName; x: number; y: number }) => (
  <path className={`mark ${name}`} transform={`translate(${x} ${y})`} d={SHAPES[name]} />
);

/** A mark in running text. */
export const MarkIcon = ({ name }: { name: MarkName }) => (
  <svg className="mark-icon" viewBox="-7 -7 14 14" aria-hidden>
    <Mark name={name} x={0} y={0} />
  </svg>
);

/** The fills that the style sheet names. A document needs them once. */
export const Patterns = () => (
  <defs>
    <pattern
      id="blocked"
      width="5"
      height="5"
      patternUnits="userSpaceOnUse"
      patternTransform="rotate(45)"
    >
      <path className="hatch" d="M2.5 0v5" />
    </pattern>
    <pattern id="limited" width="4" height="4" patternUnits="userSpaceOnUse">
      <circle className="dot" cx="2" cy="2" r="0.7" />
    </pattern>
    <pattern
      id="closed"
      width="6"
      height="6"
      patternUnits="userSpaceOnUse"
      patternTransform="rotate(45)"
    >
      <rect className="closed-ground" width="6" height="6" />
      <path className="closed-hatch" d="M3 0v6M0 3h6" />
    </pattern>
  </defs>
);
