import { getOrCreate, oppositeLeg, secondsToCover, type Mover } from '@standplan/domain';
import type { RouteCatalogue, TimedPath } from '../alternatives/route-catalogue';

/** In place of a leg: the aircraft is near a node, or it stands on an edge. */
const NO_LEG = -1;

/** An aircraft's use of one place, an edge or a node, from `start` to `end` in seconds. */
export interface Claim {
  readonly place: number;
  /** The one that it moves along, if it does. */
  readonly leg: number;
  readonly start: number;
  readonly end: number;
}

/** An aircraft's need of the three places of one step, in this order. */
const [FIRST_NODE, EDGE, LAST_NODE] = [0, 1, 2];

/**
 * The open span of times at which a claim on a step's place keeps another aircraft from starting that
 * step, if it takes `duration`. One that moves on may follow close behind; one that `stands` needs it all.
 */
export function barredEntry(
  claim: Claim,
  role: number,
  leg: number,
  duration: number,
  stands: boolean,
) {
  const { start, end } = claim;
  if (stands || (role === EDGE && claim.leg !== leg)) return { from: start - duration, until: end };
  if (role === FIRST_NODE) return { from: start, until: end };
  if (role === LAST_NODE) return { from: start - duration, until: end - duration };
  // Neither may overtake the other.
  return { from: Math.min(start, end - duration), until: Math.max(start, end - duration) };
}

/** Less than this is rounding. */
const LEAST_WAIT_SECONDS = 0.5;

/** Whether an aircraft that takes so long over one step of its path is pushed back or waits there. */
export const standsOn = ({ seconds, pushesBack }: TimedPath, step: number, duration: number) =>
  (pushesBack && step === 0) || duration > seconds[step + 1] - seconds[step] + LEAST_WAIT_SECONDS;

const MOVERS: readonly Mover[] = [
  { kind: 'arrival' },
  { kind: 'departure' },
  { kind: 'arrival', towed: true },
];

/** Works out what an aircraft claims along its way, so that others keep the separation from it along the taxiways. */
export class Footprints {
  private static readonly known = new WeakMap<RouteCatalogue, Footprints>();
  /** By leg id. */
  readonly placesOf: (readonly [firstNode: number, edge: number, lastNode: number])[] = [];
  /** By node. */
  private readonly neighbours: { node: number; length: number }[][] = [];
  private readonly zones: { node: number; guard: number }[][] = [];
  private readonly unimpeded = new WeakMap<TimedPath, readonly Claim[]>();
  private readonly separation: number;
  private readonly secondsPerMetre: number;

  private constructor({ graph, rules }: RouteCatalogue) {
    this.separation = Math.max(1, rules.separationMetres);
    this.secondsPerMetre = Math.max(...MOVERS.map((mover) => secondsToCover(1, mover, rules)));
    const places = new Map<string | number, number>();
    for (const { id, from, to, length } of graph.legs) {
      const [start, edge, end] = [from, id >> 1, to].map((key) =>
        getOrCreate(places, key, () => this.neighbours.push([]) - 1),
      );
      this.placesOf[id] = [start, edge, end];
      this.placesOf[oppositeLeg(id)] = [end, edge, start];
      this.neighbours[start].push({ node: end, length });
      this.neighbours[end].push({ node: start, length });
    }
  }

  static of(catalogue: RouteCatalogue): Footprints {
    return getOrCreate(Footprints.known, catalogue, () => new Footprints(catalogue));
  }

  /** For an aircraft that passes the nodes of its path at `times`. Most never wait on the way, so those are known. */
  claims(path: TimedPath, times: readonly number[]): { claims: readonly Claim[]; shift: number } {
    const shift = times[0] - path.seconds[0];
    if (times[path.legs.length] - path.seconds[path.legs.length] > shift)
      return { claims: this.along(path, times), shift: 0 };
    return {
      claims: getOrCreate(this.unimpeded, path, () => this.along(path, path.seconds)),
      shift,
    };
  }

  private along(path: TimedPath, times: readonly number[]): Claim[] {
    const claims: Claim[] = [];
    const latest = new Map<number, { start: number; end: number }>();
    const claimAround = (passed: number, from: number, until: number) => {
      for (const { node, guard } of this.zoneOf(passed)) {
        const claim = { place: node, leg: NO_LEG, start: from - guard, end: until + guard };
        const last = latest.get(node);
        if (last && last.end >= claim.start)
          [last.start, last.end] = [
            Math.min(last.start, claim.start),
            Math.max(last.end, claim.end),
          ];
        else latest.set(node, (claims[claims.length] = claim));
      }
    };
    path.legs.forEach((leg, step) => {
      const [first, edge, last] = this.placesOf[leg];
      const [start, end] = [times[step], times[step + 1]];
      const stands = standsOn(path, step, end - start);
      claims.push({ place: edge, leg: stands ? NO_LEG : leg, start, end });
      if (stands || step === 0) claimAround(first, start, stands ? end : start);
      claimAround(last, stands ? start : end, end);
    });
    return claims;
  }

  /** The nodes under the separation from one, each with the time that the slowest aircraft takes for the rest of it. */
  private zoneOf(start: number) {
    if (this.zones.at(start)) return this.zones[start];
    const distance = new Map([[start, 0]]);
    const waiting = [start];
    for (const from of waiting) {
      for (const { node, length } of this.neighbours[from]) {
        const through = (distance.get(from) ?? 0) + length;
        if (through >= (distance.get(node) ?? this.separation)) continue;
        distance.set(node, through);
        waiting.push(node);
      }
    }
    // Routes are timed in quarters of a second.
    return (this.zones[start] = [...distance].map(([node, metres]) => ({
      node,
      guard: Math.ceil(4 * (this.separation - metres) * this.secondsPerMetre) / 4,
    })));
  }
}
