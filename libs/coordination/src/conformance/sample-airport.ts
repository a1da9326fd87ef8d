import {
  DEFAULT_RULES,
  metres,
  minutes,
  type Layout,
  type MovementKind,
  type Plan,
  type TaxiMovement,
  type TaxiProblem,
} from '@standplan/domain';

/**
 * Synthetic. Two lanes join A and B, and stands 1 and 2 share the cul-de-sac behind C. Each short
 * cut from IN is a trap: a runway, a one-way edge, and an edge for narrow aircraft.
 */
const EDGES: readonly [from: string, to: string, length: number, extras?: object][] = [
  ['IN', 'A', 300],
  ['A', 'OUT', 300],
  ['A', 'NORTH', 400],
  ['NORTH', 'B', 400],
  ['A', 'SOUTH', 450],
  ['SOUTH', 'B', 450],
  ['B', 'C', 200],
  ['C', 'stand 1', 60],
  ['C', 'stand 2', 60],
  ['B', 'stand 3', 60],
  ['IN', 'D', 100, { runway: true }],
  ['A', 'D', 600],
  ['D', 'stand 4', 60],
  ['E', 'IN', 100, { oneWay: true }],
  ['A', 'E', 600],
  ['E', 'stand 5', 60],
  ['IN', 'F', 100, { maxWingspan: 36 }],
  ['A', 'F', 600],
  ['F', 'stand 6', 60],
];

const layout: Layout = {
  nodes: [...new Set(EDGES.flatMap(([from, to]) => [from, to]))].map((id) => ({
    id,
    x: 0,
    y: 0,
    stand: /^stand (\d)/.exec(id)?.[1],
  })),
  edges: EDGES.map(([from, to, length, extras]) => ({
    from,
    to,
    length: metres(length),
    oneWay: false,
    runway: false,
    ...extras,
  })),
};

export const STANDS = ['1', '2', '3', '4', '5', '6'];
const NOON = Date.UTC(2026, 0, 15, 12) / 60_000;

export const movement = (
  stay: string,
  kind: MovementKind,
  minute: number,
  wide = false,
): TaxiMovement => ({
  stay,
  kind,
  blockTime: minutes(NOON + minute),
  runwayNode: kind === 'arrival' ? 'IN' : 'OUT',
  size: wide ? 10 : 4,
  wingspan: metres(wide ? 60.3 : 34.1),
  stands: STANDS,
});

export const problemOf = (...movements: TaxiMovement[]): TaxiProblem => ({
  layout,
  movements,
  rules: DEFAULT_RULES,
});
export const planOf = (stands: Record<string, string | null>): Plan =>
  new Map(Object.entries(stands));
