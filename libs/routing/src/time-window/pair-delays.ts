import { groupBy } from '@standplan/domain';
import type { Alternatives, TimedPath } from '../alternatives/route-catalogue';
import { barredEntry, standsOn, type Claim, type Footprints } from './footprints';

/** The delay for each offset from `first` on, in minutes; none outside them. */
interface DelayTable {
  readonly first: number;
  readonly seconds: Float32Array;
}

type Shadow = ReadonlyMap<number, readonly Claim[]>;

const NO_DELAY: DelayTable = { first: 0, seconds: new Float32Array(0) };

/**
 * How long a movement waits for one other that has gone before it on its shortest route, taken as
 * a wait before it starts. That depends only on the offset between their block times.
 */
export class PairDelays {
  /** What each leader claims, by place. */
  private readonly shadows: Shadow[] = [];
  private readonly tables: DelayTable[][] = [];

  constructor(private readonly footprints: Footprints) {}

  /** `offset` is the follower's block time less the leader's. */
  secondsOf(leader: Alternatives, follower: Alternatives, offset: number): number {
    const { first, seconds } = ((this.tables[leader.id] ??= [])[follower.id] ??= this.tabulate(
      leader,
      follower,
    ));
    return offset >= first && offset < first + seconds.length ? seconds[offset - first] : 0;
  }

  private shadowOf({ routes: [path] }: Alternatives): Shadow {
    return groupBy(this.footprints.claims(path, path.seconds).claims, ({ place }) => place);
  }

  private tabulate(leader: Alternatives, { routes }: Alternatives): DelayTable {
    const shadow = (this.shadows[leader.id] ??= this.shadowOf(leader));
    const barred = (route: number) => barredSpans(this.footprints, shadow, routes[route]);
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

/** The spans of offset, in seconds and in order, at which a route would be where the leader has a claim. */
function barredSpans(
  { placesOf }: Footprints,
  shadow: Shadow,
  path: TimedPath,
): [number, number][] {
  const { legs, seconds } = path;
  const spans: [number, number][] = [];
  const add = (from: number, to: number) => {
    const last = spans.at(-1);
    if (!last || from >= last[1] || to <= last[0]) spans.push([from, to]);
    else [last[0], last[1]] = [Math.min(last[0], from), Math.max(last[1], to)];
  };
  legs.forEach((leg, step) => {
    const duration = seconds[step + 1] - seconds[step];
    placesOf[leg].forEach((place, role) => {
      for (const claim of shadow.get(place) ?? []) {
        const { from, until } = barredEntry(
          claim,
          role,
          leg,
          duration,
          standsOn(path, step, duration),
        );
        if (from < until) add(from - seconds[step], until - seconds[step]);
      }
    });
  });
  const merged: [number, number][] = [];
  for (const span of spans.sort((a, b) => a[0] - b[0])) {
    const last = merged.at(-1);
    if (last && span[0] < last[1]) last[1] = Math.max(last[1], span[1]);
    else merged.push(span);
  }
  return merged;
}
