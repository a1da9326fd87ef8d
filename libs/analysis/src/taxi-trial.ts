import {
  checkRoutes,
  conflictingPairs,
  hasEnd,
  shortestRoutes,
  taxiMinutes,
  trafficOf,
  type FollowedRoute,
  type Journey,
  type Journeys,
  type PlanView,
  type Route,
  type Scenario,
  type StandPeriod,
  type TaxiTerm,
} from '@standplan/domain';

/** No two movements further apart than this meet. */
const REACH_MINUTES = 120;

const isFlightOf = (period: StandPeriod, { movement }: Journey) =>
  movement.stay === period.stay.id && hasEnd(period, movement.kind);

/** Tells the taxiing that a period would have on other stands, with all other routes as they are. */
export class TaxiTrial {
  private constructor(
    private readonly traffic: Journeys,
    private readonly followed: readonly FollowedRoute[],
  ) {}

  /** Undefined without a layout. */
  static of(view: PlanView<Scenario>, routes?: readonly Route[]): TaxiTrial | undefined {
    const traffic = trafficOf(view);
    if (!traffic) return undefined;
    return new TaxiTrial(traffic, checkRoutes(traffic, routes ?? shortestRoutes(traffic)).followed);
  }

  /** For the period's taxi in and out: on their present routes, or on the shortest in a `trial` of its stay. */
  terms(period: StandPeriod, trial?: PlanView<Scenario>): Record<TaxiTerm, number> {
    const isOwn = (journey: Journey) => isFlightOf(period, journey);
    const journeys = trial && trafficOf(trial)?.journeys.filter(isOwn);
    const traffic = journeys && { ...this.traffic, journeys };
    const own = traffic
      ? checkRoutes(traffic, shortestRoutes(traffic)).followed
      : this.followed.filter(isOwn);
    return {
      taxiConflicts: this.conflicts(own, isOwn),
      taxiMinutes: taxiMinutes(own, this.traffic.rules),
    };
  }

  private conflicts(own: readonly FollowedRoute[], isOwn: (journey: Journey) => boolean): number {
    const others = this.followed.filter(
      (other) =>
        !isOwn(other) &&
        own.some(
          ({ movement }) =>
            Math.abs(movement.blockTime - other.movement.blockTime) <= REACH_MINUTES,
        ),
    );
    return conflictingPairs([...own, ...others], this.traffic.rules).filter(
      ([a, b]) => isOwn(a) !== isOwn(b),
    ).length;
  }
}
