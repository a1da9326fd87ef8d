import {
  combinationOf,
  type Party,
  getOrCreate,
  holds,
  seconds,
  severityOfDelay,
  sum,
  toSeconds,
  type Combination,
  type Plan,
  type Route,
  type TaxiMovement,
  type TaxiProblem,
} from '@standplan/domain';
import type { RouteCatalogue } from '../alternatives/route-catalogue';
import { pairsInReach, reachOf } from '../conflicts/traffic';
import { PairTable } from '../feedback/pair-table';
import type { Router } from '../router';
import { Footprints } from './footprints';
import { PairDelays } from './pair-delays';
import { inTurn, Schedule, type ScheduledTrip } from './schedule';

/** Delays are fed back in steps of this, so that stands with much the same delay go together. */
const STEP_SECONDS = 60;
/** A delay is taken to hold on another stand if at least this share of it does. */
const ALIKE = 0.7;

/** Keeps aircraft apart by delaying them (after Ravizza, Atkin and Burke, 2014). */
export class TimeWindowRouter implements Router {
  readonly delaysAircraft = true;
  private readonly movements: readonly TaxiMovement[];
  private readonly turnOf: ReadonlyMap<TaxiMovement, number>;
  private readonly pairDelays: PairDelays;
  private readonly pairs: PairTable;
  /** A plan is explained right after it is routed. */
  private readonly schedules = new WeakMap<Plan, Schedule>();

  constructor(
    { movements }: TaxiProblem,
    private readonly catalogue: RouteCatalogue,
  ) {
    this.movements = movements.toSorted(inTurn);
    this.turnOf = new Map(this.movements.map((movement, turn) => [movement, turn]));
    this.pairDelays = new PairDelays(Footprints.of(catalogue));
    this.pairs = new PairTable(catalogue, (leader, follower, offset) =>
      this.severityOf(this.pairDelays.secondsOf(leader, follower, offset)),
    );
  }

  route(plan: Plan): Route[] {
    const { trips } = this.scheduleOf(plan);
    const idOf = ({ movement: { stay, kind } }: ScheduledTrip) => ({ stay, kind });
    return trips.map((trip) => ({
      ...idOf(trip),
      nodes: trip.path.nodes,
      seconds: trip.times.map((time) => seconds(time - toSeconds(trip.movement.blockTime))),
      delayedBy: trip.waitsFor.map((other) => idOf(trips[other])),
    }));
  }

  /** Each delay is priced by the pairs that it is part of, and what they leave by all who cause it together. */
  explain(plan: Plan): Combination[] {
    const schedule = this.scheduleOf(plan);
    return schedule.trips.flatMap((trip, turn) => {
      const leaders = trip.waitsFor
        .map((other) => schedule.trips[other])
        .filter(({ movement }) => movement.stay !== trip.movement.stay);
      if (leaders.length === 0) return [];
      const pairs = leaders
        .flatMap(({ movement }) => this.pairs.combinations(movement, trip.movement))
        .filter((pair) => holds(pair, plan));
      const rest = this.severityOf(trip.delay) - sum(pairs.map(({ severity }) => severity));
      if (rest < 1e-9) return pairs;
      const { movement } = trip;
      const { byStand } = this.catalogue.choices(movement);
      const stands = movement.stands.filter(
        (_, place) => schedule.quickest(movement, byStand[place], turn).delay >= ALIKE * trip.delay,
      );
      const combination = combinationOf(
        [{ movement, stands }, ...leaders.map((leader) => this.widened(leader, trip))],
        rest,
      );
      return [
        ...pairs,
        { ...combination, cause: `the rest of the delay of ${movement.stay} ${movement.kind}` },
      ];
    });
  }

  *seed(): Generator<Combination> {
    const byTime = this.movements.toSorted((a, b) => a.blockTime - b.blockTime);
    const reach = reachOf(
      byTime.flatMap((movement) => this.catalogue.choices(movement).byStand),
      0,
    );
    for (const pair of pairsInReach(byTime, reach)) {
      const [leader, follower] = pair
        .map((index) => byTime[index])
        .sort((a, b) => (this.turnOf.get(a) ?? 0) - (this.turnOf.get(b) ?? 0));
      yield* this.pairs.combinations(leader, follower);
    }
  }

  private scheduleOf(plan: Plan): Schedule {
    const { movements, catalogue } = this;
    return getOrCreate(this.schedules, plan, () => new Schedule(movements, plan, catalogue));
  }

  private severityOf(delay: number): number {
    return severityOfDelay(
      (Math.round(delay / STEP_SECONDS) * STEP_SECONDS) / 60,
      this.catalogue.rules,
    );
  }

  /** The stands from which a leader is on the follower's way at much the same times. */
  private widened(leader: ScheduledTrip, follower: ScheduledTrip): Party {
    const { movement } = leader;
    const theirs = this.catalogue.alternatives(follower.movement, follower.stand);
    const offset = follower.movement.blockTime - movement.blockTime;
    const lateBy = Math.round((follower.delay - leader.delay) / 60);
    const pattern = (stand: string) =>
      Array.from({ length: 1 + Math.abs(lateBy) }, (_, minute) =>
        this.severityOf(
          this.pairDelays.secondsOf(
            this.catalogue.alternatives(movement, stand),
            theirs,
            offset + Math.sign(lateBy) * minute,
          ),
        ),
      );
    const own = pattern(leader.stand);
    const isAlike = (stand: string) =>
      pattern(stand).every((severity, minute) => severity === own[minute]);
    // A leader that is in the way only by a detour of its own shows no pattern to go by.
    return {
      movement,
      stands: own.some(Boolean) ? movement.stands.filter(isAlike) : [leader.stand],
    };
  }
}
