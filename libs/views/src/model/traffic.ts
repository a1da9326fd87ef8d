import {
  checkRoutes,
  conflictingPairs,
  oppositeLeg,
  towId,
  trafficOf,
  type FollowedRoute,
  type MovementId,
  type MovementKind,
  type PlannedPeriod,
  type PlanView,
  type Route,
  type Scenario,
} from '@standplan/domain';
import type { Bar } from './bar';
import { along, Ground, type Point, type Pose } from './ground';

/** A taxi in, a taxi out, or a tow. */
export interface Trip {
  /** The `stay` of its route. */
  readonly id: string;
  readonly bar: Bar;
  /** The end of the bar that it belongs to. */
  readonly end: MovementKind;
  readonly isTow: boolean;
  readonly nodes: readonly string[];
  /** The instant at each node, in minutes. */
  readonly times: readonly number[];
  readonly metres: number;
}

/** A taxi conflict, at the place where its two aircraft come closest in time. */
export interface TaxiConflict {
  readonly trips: readonly [Trip, Trip];
  readonly at: number;
  readonly place: Point;
  readonly taxiway?: string;
}

/** An aircraft at one instant. */
export interface AircraftPosition {
  readonly bar: Bar;
  readonly pose: Pose;
  /** Absent while it is parked. */
  readonly trip?: Trip;
}

function conflictOf(ground: Ground, routes: FollowedRoute[], trips: [Trip, Trip]): TaxiConflict {
  const [a, b] = trips;
  const steps = new Map(routes[1].path.legs.map(({ id }, step) => [oppositeLeg(id), step]));
  const passes = routes[0].path.legs.flatMap(({ id, from, to }, step) => {
    const other = steps.get(id);
    if (other === undefined) return [];
    // How much later the first is than the second, at each end of the leg.
    const [entering, leaving] = [
      a.times[step] - b.times[other + 1],
      a.times[step + 1] - b.times[other],
    ];
    const share = Math.max(0, Math.min(1, entering / (entering - leaving) || 0));
    const apart = Math.abs(entering + share * (leaving - entering));
    return {
      from,
      to,
      share,
      apart,
      at: a.times[step] + share * (a.times[step + 1] - a.times[step]),
    };
  });
  const { from, to, share, at } = passes.reduce((best, pass) =>
    pass.apart < best.apart ? pass : best,
  );
  return {
    trips,
    at,
    place: along(ground.line(from, to), share),
    taxiway: ground.edge(from, to)?.name,
  };
}

/** A plan's routes, in time and on the ground. */
export class Traffic {
  private readonly onStand = new Map<Bar, { from?: number; until?: number }>();

  private constructor(
    readonly ground: Ground,
    readonly trips: readonly Trip[],
    readonly conflicts: readonly TaxiConflict[],
  ) {
    for (const { bar, end, times } of trips) {
      const known = end === 'arrival' ? { from: times.at(-1) } : { until: times[0] };
      this.onStand.set(bar, { ...this.onStand.get(bar), ...known });
    }
  }

  static of(
    view: PlanView<Scenario>,
    routes: readonly Route[],
    barOf: (period?: PlannedPeriod) => Bar | undefined,
  ): Traffic | undefined {
    const { layout, rules } = view.problem;
    const traffic = trafficOf(view);
    if (!layout || !traffic) return undefined;
    const { followed } = checkRoutes(traffic, routes);
    const towed = new Map(
      view.tows.map(({ stay, number, earlier, later }) => [
        towId(stay.id, number),
        number % 2 === 1 ? earlier : later,
      ]),
    );
    const trips = new Map<FollowedRoute, Trip>();
    for (const each of followed) {
      const { stay: id, kind: end, blockTime } = each.movement;
      const bar = barOf(towed.get(id) ?? view.periodsOf(id).at(end === 'arrival' ? 0 : -1));
      const times = each.route.seconds.map((seconds) => blockTime + seconds / 60);
      const { nodes, length: metres } = each.path;
      if (bar && nodes.length > 1)
        trips.set(each, { id, bar, end, isTow: towed.has(id), nodes, times, metres });
    }
    const ground = Ground.of(layout);
    const conflicts = conflictingPairs(followed, rules).flatMap((pair) => {
      const [a, b] = pair.map((each) => trips.get(each));
      return a && b ? conflictOf(ground, pair, [a, b]) : [];
    });
    return new Traffic(ground, [...trips.values()], conflicts);
  }

  /** The bar that a route belongs to. */
  barOf({ stay, kind }: MovementId): Bar | undefined {
    return this.trips.find(({ id, end }) => id === stay && end === kind)?.bar;
  }

  /** Those of the whole stay, in order of time. */
  tripsOf({ stay }: Bar): Trip[] {
    return this.trips.filter(({ bar }) => bar.stay === stay);
  }

  /** Every aircraft on the ground, those that move last. */
  positionsAt(bars: readonly Bar[], instant: number): AircraftPosition[] {
    const moving = this.trips.flatMap((trip) => {
      const pose = this.poseAt(trip, instant);
      return pose ? { bar: trip.bar, pose, trip } : [];
    });
    const movers = new Set(moving.map(({ bar }) => bar.stay));
    const parked = bars.flatMap((bar) => {
      // One that has to wait comes in, or leaves, later than its bar says.
      const { from = bar.period.from, until = bar.period.until } = this.onStand.get(bar) ?? {};
      const isThere = from <= instant && instant < until && !movers.has(bar.stay);
      const pose = isThere && this.ground.stand(bar.stand?.name ?? '');
      return pose ? { bar, pose } : [];
    });
    return [...parked, ...moving];
  }

  private poseAt({ nodes, times }: Trip, instant: number): Pose | undefined {
    if (instant < times[0] || instant >= times[times.length - 1]) return undefined;
    const step = times.findLastIndex((at) => at <= instant);
    const share = (instant - times[step]) / (times[step + 1] - times[step]);
    return along(this.ground.line(nodes[step], nodes[step + 1]), share);
  }
}
