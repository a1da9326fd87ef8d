import { firstRoute } from './conflict-table';
import type { Trip } from './traffic';

/** A route for each trip, and how many avoidable conflicts each of its routes would have. */
export class RouteChoice {
  /** An index into each trip's alternatives. All start on the shortest. */
  readonly routeOf: Int32Array;
  readonly conflictsOn: readonly Int32Array[];
  /** Avoidable conflicts in all. */
  total = 0;

  constructor(readonly trips: readonly Trip[]) {
    this.routeOf = new Int32Array(trips.length);
    this.conflictsOn = trips.map(({ alternatives }) => new Int32Array(alternatives.routes.length));
    for (const trip of trips.keys()) this.tally(trip, 1);
    for (const counts of this.conflictsOn) this.total += counts[0] / 2;
  }

  conflictsOf(trip: number): number {
    return this.conflictsOn[trip][this.routeOf[trip]];
  }

  /** The shortest of the trip's routes with the fewest conflicts. */
  bestRoute(trip: number): number {
    const counts = this.conflictsOn[trip];
    return counts.indexOf(Math.min(...counts));
  }

  /** The rivals that the trip conflicts with as things stand. */
  opponentsOf(trip: number): number[] {
    const { routeOf } = this;
    return this.trips[trip].rivals
      .filter((rival) => (rival.clashes[routeOf[trip]] >> routeOf[rival.trip]) & 1)
      .map((rival) => rival.trip);
  }

  choose(trip: number, route: number): void {
    if (route === this.routeOf[trip]) return;
    this.total += this.conflictsOn[trip][route] - this.conflictsOf(trip);
    this.tally(trip, -1);
    this.routeOf[trip] = route;
    this.tally(trip, 1);
  }

  private tally(trip: number, step: number): void {
    const route = this.routeOf[trip];
    for (const rival of this.trips[trip].rivals) {
      const counts = this.conflictsOn[rival.trip];
      for (let routes = rival.clashes[route]; routes !== 0; routes &= routes - 1) {
        counts[firstRoute(routes)] += step;
      }
    }
  }
}
