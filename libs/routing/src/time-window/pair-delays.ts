import type { Alternatives } from '../alternatives/route-catalogue';
import { edgeOf } from './edge-zones';
import { footprint } from './reservations';

/** The delay for each offset from `first` on, in minutes; none outside them. */
interface DelayTable {
  readonly first: number;
  readonly seconds: Float32Array;
}

const NO_DELAY: DelayTable = { first: 0, seconds: new Float32Array(0) };

/**
 * How long a movement waits for one other that has gone before it on its shortest route, taken as
 * a wait before it starts. That depends only on the offset between their block times.
 */
export class PairDelays {
  /** At `2 * edge`: when the leader closes the edge, then when it opens it; NaN if it never does. */
  private readonly shadows: Float32Array[] = [];
  private readonly tables: DelayTable[][] = [];

  constructor(private readonly zones: readonly number[][]) {}

  /** `offset` is the follower's block time less the leader's. */
  secondsOf(leader: Alternatives, follower: Alternatives, offset: number): number {
    const { first, seconds } = ((this.tables[leader.id] ??= [])[follower.id] ??= this.tabulate(
      leader,
      follower,
    ));
    return offset >= first && offset < first + seconds.length ? seconds[offset - first] : 0;
  }

  private shadowOf({ routes: [{ legs, seconds }] }: Alternatives): Float32Array {
    const shadow = new Float32Array(2 * this.zones.length).fill(NaN);
    for (const [edge, spans] of footprint(this.zones, legs, seconds, 0))
      shadow.set([spans[0].start, spans[spans.length - 1].end], 2 * edge);
    return shadow;
  }

  private tabulate(leader: Alternatives, { routes }: Alternatives): DelayTable {
    const shadow = (this.shadows[leader.id] ??= this.shadowOf(leader));
    const barred = (route: number) =>
      barredSpans(shadow, routes[route].legs, routes[route].seconds);
    const durationOf = (route: number) =>
      routes[route].seconds[routes[route].legs.length] - routes[route].seconds[0];
    const shortest = barred(0);
    if (shortest.length === 0) return NO_DELAY;
    const first = Math.ceil(shortest[0][0] / 60);
    const count = Math.max(0, Math.ceil(shortest[shortest.length - 1][1] / 60) - first);
    const seconds = new Float32Array(count);
    const lost = new Float32Array(count).fill(Infinity);
    for (let route = 0; route < routes.length; route++) {
      const detour = durationOf(route) - durationOf(0);
      if (lost.every((least) => least <= detour)) break;
      const spans = route === 0 ? shortest : barred(route);
      for (let index = 0; index < count; index++) {
        const time = 60 * (first + index);
        const wait = (spans.find(([from, to]) => from < time && time < to)?.[1] ?? time) - time;
        if (wait + detour < lost[index]) [lost[index], seconds[index]] = [wait + detour, wait];
      }
    }
    return { first, seconds };
  }
}

/** The spans of offset, in seconds and in order, at which a route would be on an edge that is closed. */
function barredSpans(
  shadow: Float32Array,
  legs: Int32Array,
  seconds: readonly number[],
): [number, number][] {
  const spans: [number, number][] = [];
  for (let step = 0; step < legs.length; step++) {
    const from = shadow[2 * edgeOf(legs[step])] - seconds[step + 1];
    if (Number.isNaN(from)) continue;
    const to = shadow[2 * edgeOf(legs[step]) + 1] - seconds[step];
    const last = spans.at(-1);
    if (!last || from >= last[1] || to <= last[0]) spans.push([from, to]);
    else {
      last[0] = Math.min(last[0], from);
      last[1] = Math.max(last[1], to);
    }
  }
  const merged: [number, number][] = [];
  for (const span of spans.sort((a, b) => a[0] - b[0])) {
    const last = merged.at(-1);
    if (last && span[0] < last[1]) last[1] = Math.max(last[1], span[1]);
    else merged.push(span);
  }
  return merged;
}
