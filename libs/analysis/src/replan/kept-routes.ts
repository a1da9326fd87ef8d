import {
  movementLabel,
  towId,
  trafficOf,
  type PlanView,
  type Route,
  type Scenario,
} from '@standplan/domain';
import { frozenUntil, type ReplanRequest } from './request';

/** The published routes of the movements that are under way or over. */
export function keptRoutes(view: PlanView<Scenario>, request: ReplanRequest): Route[] {
  const { publishedRoutes = [], publishedStays, now } = request;
  const traffic = publishedRoutes.length > 0 && trafficOf(view);
  if (!traffic || now === undefined) return [];
  const published = new Map(publishedRoutes.map((route) => [movementLabel(route), route]));
  const begunTows = new Set(
    view.tows
      .filter(({ later }) => later.towIn?.begun)
      .map((tow) => towId(tow.stay.id, tow.number)),
  );
  return traffic.journeys.flatMap(({ movement, stand, stay }) => {
    const route = published.get(movementLabel(movement));
    if (!route) return [];
    const { kind, blockTime, runwayNode } = movement;
    const ends = [runwayNode, traffic.graph.nodeOfStand(stand)];
    if (kind === 'departure') ends.reverse();
    if (route.nodes.at(0) !== ends[0] || route.nodes.at(-1) !== ends[1]) return [];
    const startAt = (time: number = blockTime) => time + route.seconds[0] / 60;
    // An arrival that is a little later than planned may be taxiing slowly, and not still in the air.
    const isTaxiingIn =
      kind === 'arrival' &&
      startAt(publishedStays?.get(stay)?.onBlock) <= now &&
      blockTime <= frozenUntil(request);
    const hasBegun =
      movement.stay === stay ? startAt() <= now || isTaxiingIn : begunTows.has(movement.stay);
    // Whom it waited for may have another route by now.
    return hasBegun ? { stay: route.stay, kind, nodes: route.nodes, seconds: route.seconds } : [];
  });
}
