import type { Flight, FlightKind, Stay } from '@standplan/domain';
import { trafficTag } from '../columns/cell-values';

export const union = (...lists: readonly (readonly string[] | undefined)[]) => [
  ...new Set(lists.flatMap((list) => list ?? [])),
];

/** The needs that are not one flight's. */
export const needsOfStayAlone = ({ needs, arrival, departure }: Stay) =>
  needs.filter((need) => !arrival?.needs?.includes(need) && !departure?.needs?.includes(need));

const needingTraffic = (flight: Flight | undefined, kind: FlightKind) =>
  flight?.traffic
    ? { ...flight, needs: union(flight.needs, [trafficTag(flight.traffic, kind)]) }
    : flight;

/** For stands that tell domestic from international flights. */
export function withTrafficNeeds(stay: Stay): Stay {
  const arrival = needingTraffic(stay.arrival, 'arrival');
  const departure = needingTraffic(stay.departure, 'departure');
  const told = { ...stay, arrival, departure };
  return { ...told, needs: union(needsOfStayAlone(told), arrival?.needs, departure?.needs) };
}
