import {
  DEFAULT_RULES,
  metres,
  type Layout,
  type MovementKind,
  type TaxiMovement,
  type TaxiProblem,
} from '@standplan/domain';
import { at, layoutOf, twoLanes } from '@standplan/fixtures';

/** Stands 4 to 6 each have a short cut from IN that is a trap: a runway, a one-way edge, and an edge for narrow aircraft. */
const TRAPS = layoutOf(
  ...['IN=D 100', 'A-D 600', 'D-4 60'],
  ...['E>IN 100', 'A-E 600', 'E-5 60'],
  ...['IN-F 100', 'A-F 600', 'F-6 60'],
  // Beside the shorter edge that `twoLanes` has.
  'B-3 600',
);
const LANES = twoLanes([]).layout as Layout;

const layout: Layout = {
  nodes: [...new Map([...LANES.nodes, ...TRAPS.nodes].map((node) => [node.id, node])).values()],
  edges: [...LANES.edges, ...TRAPS.edges].map((edge) =>
    edge.from === 'IN' && edge.to === 'F' ? { ...edge, maxWingspan: metres(36) } : edge,
  ),
};

export const STANDS = ['1', '2', '3', '4', '5', '6'];

/** The indices of the edges at a node. */
export const edgesAt = (node: string) =>
  [...layout.edges.keys()].filter((index) =>
    [layout.edges[index].from, layout.edges[index].to].includes(node),
  );

export const movement = (
  stay: string,
  kind: MovementKind,
  minute: number,
  wide = false,
): TaxiMovement => ({
  stay,
  kind,
  blockTime: at(720 + minute),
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
