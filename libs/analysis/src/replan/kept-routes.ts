import {
  movementLabel,
  towMovement,
  trafficOf,
  type MovementId,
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
  const nodeOf = (stand?: string | null) => traffic.graph.nodeOfStand(stand ?? '');
  const routeOf = (movement: MovementId, from?: string, to?: string): Route[] => {
    const route = published.get(movementLabel(movement));
    if (!route || route.nodes.at(0) !== from || route.nodes.at(-1) !== to) return [];
    // Whom it waited for may have another route by now.
    return [{ stay: route.stay, kind: route.kind, nodes: route.nodes, seconds: route.seconds }];
  };
  const flights = traffic.journeys.flatMap(({ movement, stand, stay }) => {
    if (movement.stay !== stay) return [];
    const { kind, blockTime, runwayNode } = movement;
    const ends = [runwayNode, nodeOf(stand)];
    if (kind === 'departure') ends.reverse();
    return routeOf(movement, ...ends).filter(({ seconds }) => {
      const hasSetOut = (time: number = blockTime) => time + seconds[0] / 60 <= now;
      // An arrival that is a little later than planned may be taxiing slowly, and not still in the air.
      const isTaxiingIn =
        kind === 'arrival' &&
        hasSetOut(publishedStays?.get(stay)?.onBlock) &&
        blockTime <= frozenUntil(request);
      return hasSetOut() || isTaxiingIn;
    });
  });
  const tows = view.tows
    .filter(({ later }) => later.towIn?.begun)
    .flatMap((tow) =>
      routeOf(
        towMovement(tow.stay, tow),
        nodeOf(tow.earlier.standName),
        nodeOf(tow.later.standName),
      ),
    );
  return [...flights, ...tows];
}

/** A planner gives no route where a taxiway has closed, even to an aircraft that had passed by then. */
export function withKeptRoutes(routes: readonly Route[], { keptRoutes = [] }: Scenario): Route[] {
  const routed = new Set(routes.map(movementLabel));
  return [...keptRoutes.filter((route) => !routed.has(movementLabel(route))), ...routes];
}
