import {
  minutes,
  movementLabel,
  secondsToCover,
  TaxiGraph,
  trafficRequestOf,
  type PlanView,
  type Scenario,
  type Stay,
  type TrafficRequest,
} from '@standplan/domain';
import type { Fate } from './replay';
import { routeHere } from './route-traffic';

/** One aircraft's taxiing on one day, in minutes. */
export interface Taxied {
  /** On its shortest routes, with nothing in the way. */
  unimpeded: number;
  /** What waits and ways round add to that, once it is under way. */
  lost: number;
  /** On its stand, until its way out is free. */
  held: number;
}

/** Has the time-window router keep a day's aircraft apart on the taxiways, at the times at which they leave and reach their stands. */
export class TaxiReplay {
  /** For each movement: its aircraft's index, or −1 for a tow or a stay that is not simulated. */
  private readonly aircraft: readonly number[];
  private readonly shortest: readonly number[];

  private constructor(
    private readonly request: TrafficRequest,
    stays: readonly Stay[],
  ) {
    const { layout, movements, rules } = request.problem;
    const indexOf = new Map(stays.map(({ id }, index) => [id, index]));
    this.aircraft = movements.map(({ towed }, index) =>
      towed ? -1 : (indexOf.get(request.stays[index]) ?? -1),
    );
    this.shortest = movements.map((movement) => {
      const path = TaxiGraph.of(layout).shortestPath(movement, movement.stands[0]);
      return secondsToCover(path?.length ?? 0, movement, rules) / 60;
    });
  }

  /** Undefined without a layout. */
  static of(view: PlanView<Scenario>, stays: readonly Stay[]): TaxiReplay | undefined {
    const request = trafficRequestOf(view);
    return request && new TaxiReplay(request, stays);
  }

  /** Both lists are in the order of the stays. */
  async run(fates: readonly Fate[]): Promise<Taxied[]> {
    const { problem, plan } = this.request;
    // The push-back areas have been played already, so a departure sets off once it is pushed back.
    const { pushBackMinutes = 0, ...rules } = problem.rules;
    const movements = problem.movements.map((movement, index) => {
      const fate = this.aircraft[index] < 0 ? undefined : fates[this.aircraft[index]];
      if (!fate) return movement;
      const time = movement.kind === 'arrival' ? fate.onBlock : fate.offBlock + pushBackMinutes;
      // The router counts on times that are exact in binary.
      return { ...movement, blockTime: minutes(Math.round(16 * time) / 16) };
    });
    const routed = await routeHere({ ...problem, rules, movements }, plan, 'time-window');
    const routes = new Map(routed.map((route) => [movementLabel(route), route]));
    const graph = TaxiGraph.of(problem.layout);
    const taxied = fates.map(() => ({ unimpeded: 0, lost: 0, held: 0 }));
    movements.forEach((movement, index) => {
      const route = routes.get(movementLabel(movement));
      if (!route || this.aircraft[index] < 0) return;
      const { nodes, seconds } = route;
      const own = taxied[this.aircraft[index]];
      const { length = 0 } = graph.forMovement(movement).follow(nodes) ?? {};
      own.unimpeded += this.shortest[index];
      own.lost += Math.max(0, secondsToCover(length, movement, rules) / 60 - this.shortest[index]);
      if (movement.kind === 'departure') own.held += seconds[0] / 60;
      else own.lost += seconds[seconds.length - 1] / 60;
    });
    return taxied;
  }
}
