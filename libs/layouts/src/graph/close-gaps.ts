import { distance, nearestOn } from '../geometry/plane';
import { SpanIndex } from '../geometry/span-index';
import { stepsAlong, touches, type Network, type Segment, type Vertex } from './network';
import { spread } from './spread';

/** How far a loose end reaches, in metres: to a taxiway, from a runway's edge, and from an island. */
const REACH = { taxiway: 3, runway: 35, island: 30 };
/** Points this close are one, to anybody who draws by hand. */
export const TOUCHING_METRES = 0.3;

const isMendable = ({ stated }: Segment) => stated === undefined;

/** The taxiway segment that ends at a vertex and leads no further, if there is one. */
function looseSegment(vertex: Vertex): Segment | undefined {
  const segments = [...vertex.segments].filter(({ way }) => way.kind !== 'lead-in');
  const loose = segments.length === 1 && segments[0].way.kind === 'taxiway' && !vertex.stand;
  return loose && isMendable(segments[0]) ? segments[0] : undefined;
}

/** Joins each loose end to the nearest target, unless it only overshoots a junction with that. */
function joinLooseEnds(
  network: Network,
  targets: readonly Segment[],
  reach: number,
  ends: readonly Vertex[] = [...network.vertices],
): void {
  const index = new SpanIndex(targets);
  for (const vertex of ends) {
    const own = looseSegment(vertex);
    if (!own) continue;
    const behind = spread(
      [vertex],
      stepsAlong(({ way }) => way.kind === 'taxiway'),
      3 * reach,
    );
    const isJoined = ({ a, b, parts }: Segment): boolean =>
      behind.has(a) || behind.has(b) || (parts?.some(isJoined) ?? false);
    const near = index.near(vertex, reach);
    if (near.some((each) => each.way.kind === 'runway' && isJoined(each))) continue;
    const target = near.find((each) => !isJoined(each));
    if (!target) continue;
    const foot = nearestOn(target, vertex);
    const onIt = distance(foot, vertex) <= TOUCHING_METRES;
    const joint = network.cut(target, foot, TOUCHING_METRES, onIt ? vertex : undefined);
    if (joint === vertex) continue;
    vertex.id = undefined;
    if (own.b === vertex) network.join(vertex, joint, own.way);
    else network.join(joint, vertex, own.way);
  }
}

/** A taxiway that crosses a runway is an exit and an entry, even if they share no point. */
function joinCrossings(network: Network): void {
  const runways = new SpanIndex(network.ofKind('runway'));
  for (const taxiway of network.ofKind('taxiway').filter(isMendable)) {
    for (const { span: runway, at } of runways.crossedBy(taxiway)) {
      const ends = [taxiway.a, taxiway.b];
      if (ends.some((end) => touches(end, 'runway') && distance(end, at) < REACH.runway)) continue;
      const onTaxiway = network.cut(taxiway, at, TOUCHING_METRES);
      const onRunway = network.cut(runway, at, TOUCHING_METRES, onTaxiway);
      if (onRunway !== onTaxiway) network.join(onTaxiway, onRunway, runway.way);
    }
  }
}

/** A taxiway drawn on top of a runway is that runway, which no route may follow. */
function dropTaxiwaysOnRunways(network: Network): void {
  const runwaysAt = ({ segments }: Vertex) =>
    [...segments].filter(({ way }) => way.kind === 'runway').map(({ way }) => way.name);
  for (const segment of network.ofKind('taxiway').filter(isMendable)) {
    const [here, there] = [runwaysAt(segment.a), runwaysAt(segment.b)];
    if (here.some((name) => name && there.includes(name))) network.remove(segment);
  }
}

/** Joins lines that were meant to meet. In a former graph, an island is meant to be one. */
export function closeGaps(network: Network, wasGraph: boolean): void {
  joinCrossings(network);
  joinLooseEnds(network, network.ofKind('runway'), REACH.runway);
  joinLooseEnds(network, network.ofKind('taxiway'), REACH.taxiway);
  dropTaxiwaysOnRunways(network);
  if (wasGraph) return;
  const mainland = network.mainland();
  joinLooseEnds(
    network,
    network.ofKind('taxiway').filter(({ a }) => mainland.has(a)),
    REACH.island,
    network.vertices.filter((end) => !mainland.has(end)),
  );
}
