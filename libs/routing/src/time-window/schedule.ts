import { toSeconds, type Plan, type TaxiMovement } from '@standplan/domain';
import type { Alternatives, RouteCatalogue, TimedPath } from '../alternatives/route-catalogue';
import { Footprints } from './footprints';
import { Reservations } from './reservations';
import { arrivalTiming, departureTiming, type Timing } from './timing';

export interface Passage extends Timing {
  readonly path: TimedPath;
}

export interface ScheduledTrip extends Passage {
  readonly movement: TaxiMovement;
  readonly stand: string;
}

/** A long taxi in. Arrivals cannot wait on a stand, so they take their turn when they are about to land. */
const ARRIVAL_LEAD_MINUTES = 15;

/** The order does not depend on the plan, so what two movements cost each other can be seeded. */
const turnOf = ({ kind, blockTime }: TaxiMovement) =>
  blockTime - (kind === 'arrival' ? ARRIVAL_LEAD_MINUTES : 0);
/** Those that are under way cannot wait for anyone, so they come first. */
export const inTurn = (a: TaxiMovement, b: TaxiMovement) =>
  Number(!a.fixedSeconds) - Number(!b.fixedSeconds) || turnOf(a) - turnOf(b);

/** A plan's movements, each in turn by its quickest route through the time windows still free. */
export class Schedule {
  readonly trips: ScheduledTrip[] = [];
  private readonly reservations: Reservations;
  /** When each stay's arrival ends. */
  private readonly parkedAt = new Map<string, number>();

  /** The movements must be in turn. */
  constructor(movements: readonly TaxiMovement[], plan: Plan, catalogue: RouteCatalogue) {
    this.reservations = new Reservations(Footprints.of(catalogue));
    for (const movement of movements) {
      const stand = plan.get(movement.stay);
      if (!stand) continue;
      const passage = this.quickest(
        movement,
        catalogue.alternatives(movement, stand),
        this.trips.length,
      );
      this.reservations.reserve(passage.path, passage.times, this.trips.length);
      if (movement.kind === 'arrival')
        this.parkedAt.set(movement.stay, passage.times[passage.times.length - 1]);
      this.trips.push({ ...passage, movement, stand });
    }
  }

  /**
   * The quickest of the alternatives for a movement whose turn is `trip`, counting both waiting
   * and detour.
   */
  quickest(movement: TaxiMovement, { routes }: Alternatives, trip: number): Passage {
    const blockTime = toSeconds(movement.blockTime);
    const { fixedSeconds } = movement;
    if (fixedSeconds?.length === routes[0].seconds.length) {
      const times = fixedSeconds.map((time) => blockTime + time);
      return { path: routes[0], times, delay: 0, waitsFor: [] };
    }
    const leastDelay = Math.max(0, (this.parkedAt.get(movement.stay) ?? 0) - blockTime);
    const durationOf = ({ seconds }: TimedPath) => seconds[seconds.length - 1] - seconds[0];
    let best: Passage | undefined;
    for (const path of routes) {
      const maxDelay = best ? best.delay + durationOf(best.path) - durationOf(path) : Infinity;
      if (maxDelay <= 0) break;
      const attempt = { reservations: this.reservations, trip, blockTime, maxDelay };
      const timing =
        movement.kind === 'arrival'
          ? arrivalTiming(path, attempt)
          : departureTiming(path, attempt, leastDelay);
      if (timing) best = { ...timing, path };
    }
    if (!best) throw new Error('The shortest route is always free in the end');
    return best;
  }
}
