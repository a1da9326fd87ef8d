import {
  getOrCreate,
  InputError,
  seconds,
  TaxiGraph,
  unimpededSeconds,
  type Layout,
  type MovementKind,
  type Path,
  type Seconds,
  type TaxiMovement,
  type TaxiRules,
} from '@standplan/domain';
import { alternativePaths } from './alternative-paths';

export interface TimedPath {
  readonly nodes: readonly string[];
  readonly legs: Int32Array;
  /** From the block time, unimpeded. */
  readonly seconds: readonly Seconds[];
}

/** The routes between one runway node and one stand, in one direction, shortest first. */
export interface Alternatives {
  readonly id: number;
  readonly routes: readonly TimedPath[];
  /** The least and greatest of its routes' seconds. */
  readonly earliest: number;
  readonly latest: number;
}

/**
 * Quarters of a second are exact in binary and short in decimal, so two aircraft that are exactly
 * the margin apart are so for everyone who reads their routes.
 */
export const toQuarterSecond = (time: number) => seconds(Math.round(time * 4) / 4 + 0);

/** Finds each movement's alternatives once, when they are first needed. */
export class RouteCatalogue {
  readonly graph: TaxiGraph;
  private readonly known = new Map<string, Map<string, Alternatives>>();
  private count = 0;

  constructor(
    layout: Layout,
    readonly rules: TaxiRules,
  ) {
    this.graph = new TaxiGraph(layout);
  }

  alternatives({ kind, runwayNode, stay }: TaxiMovement, stand: string): Alternatives {
    const byStand = getOrCreate(this.known, `${kind} ${runwayNode}`, () => new Map<string, Alternatives>());
    return getOrCreate(byStand, stand, () => {
      const shortest = this.graph.shortestPath(kind, runwayNode, stand);
      if (!shortest) {
        throw InputError.of(`The ${kind} of ${stay} has no way between stand ${stand} and node ${runwayNode}`, 'Check the layout');
      }
      const routes = alternativePaths(this.graph, shortest, this.rules).map((path) => this.timed(kind, path));
      const times = routes.flatMap((route) => [route.seconds[0], route.seconds[route.legs.length]]);
      return { id: this.count++, routes, earliest: Math.min(...times), latest: Math.max(...times) };
    });
  }

  private timed(kind: MovementKind, { nodes, legs }: Path): TimedPath {
    const lengths = legs.map((leg) => leg.length);
    return {
      nodes,
      legs: Int32Array.from(legs, (leg) => leg.id),
      seconds: unimpededSeconds(kind, lengths, this.rules).map(toQuarterSecond),
    };
  }
}
