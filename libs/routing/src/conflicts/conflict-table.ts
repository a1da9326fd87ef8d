import { oppositeLeg, toSeconds } from '@standplan/domain';
import type { Alternatives, RouteCatalogue, TimedPath } from '../alternatives/route-catalogue';

/** For each route of one movement, a bit for each route of another that conflicts with it. */
export type Clashes = Int32Array;

/** In fours: a route of the first movement, one of the second, and the least and greatest offset. */
type Windows = Int32Array;

const NONE: Windows = new Int32Array(0);
/** About 200 MB of windows. Past it the table starts afresh. */
const MAX_STORED = 50_000_000;

export const allRoutes = ({ routes }: Alternatives) => 2 ** routes.length - 1;

/**
 * Whether two routes conflict depends only on the offset between their block times, in whole
 * minutes. The offsets that do are worked out once for each pair, and looked up from then on.
 */
export class ConflictTable {
  private windows: Windows[][] = [];
  private certain: (readonly number[])[][] = [];
  private stored = 0;
  private readonly margin: number;
  /** For each leg, the step at which the route being compared takes it the other way, plus 1. */
  private readonly opposed: Int32Array;

  constructor(catalogue: RouteCatalogue) {
    this.margin = toSeconds(catalogue.rules.taxiMarginMinutes);
    this.opposed = new Int32Array(catalogue.graph.legCount);
  }

  /** `offset` is the second's block time less the first's. Undefined when no routes conflict. */
  clashes(first: Alternatives, second: Alternatives, offset: number): Clashes | undefined {
    if (!this.inReach(first, second, offset)) return undefined;
    const swapped = first.id > second.id;
    const windows = swapped ? this.windowsOf(second, first) : this.windowsOf(first, second);
    const [own, other, at] = swapped ? [1, 0, -offset] : [0, 1, offset];
    let clashes: Clashes | undefined;
    for (let i = 0; i < windows.length; i += 4) {
      if (at < windows[i + 2] || at > windows[i + 3]) continue;
      (clashes ??= new Int32Array(first.routes.length))[windows[i + own]] |= 1 << windows[i + other];
    }
    return clashes;
  }

  /** Whether the two conflict on every pair of their routes. */
  unavoidable(first: Alternatives, second: Alternatives, offset: number): boolean {
    if (first.id > second.id) return this.unavoidable(second, first, -offset);
    return ((this.certain[first.id] ??= [])[second.id] ??= this.certainOffsets(first, second)).includes(offset);
  }

  private inReach(first: Alternatives, second: Alternatives, offset: number): boolean {
    const shift = offset * 60;
    return second.earliest + shift <= first.latest + this.margin && first.earliest <= second.latest + shift + this.margin;
  }

  /** Stops at the first pairs of routes that leave no offset, as nearly all do. */
  private certainOffsets(first: Alternatives, second: Alternatives): readonly number[] {
    let offsets: number[] | undefined;
    this.comparePairs(first, second, (_i, _j, ranges) => {
      if (offsets) offsets = offsets.filter((offset) => inRanges(ranges, offset));
      else offsets = expand(ranges);
      return offsets.length > 0;
    });
    return offsets ?? [];
  }

  private windowsOf(first: Alternatives, second: Alternatives): Windows {
    const known = this.windows.at(first.id)?.at(second.id);
    if (known) return known;
    const entries: number[] = [];
    this.comparePairs(first, second, (i, j, ranges) => {
      for (let r = 0; r < ranges.length; r += 2) entries.push(i, j, ranges[r], ranges[r + 1]);
      return true;
    });
    if ((this.stored += entries.length) > MAX_STORED) [this.windows, this.stored] = [[], 0];
    return ((this.windows[first.id] ??= [])[second.id] = entries.length > 0 ? Int32Array.from(entries) : NONE);
  }

  private comparePairs(first: Alternatives, second: Alternatives, visit: (i: number, j: number, ranges: number[]) => boolean): void {
    const ranges: number[] = [];
    first.routes.every((a, i) => {
      a.legs.forEach((leg, step) => (this.opposed[oppositeLeg(leg)] = step + 1));
      const goOn = second.routes.every((b, j) => visit(i, j, this.conflictingOffsets(a, b, ranges)));
      for (const leg of a.legs) this.opposed[oppositeLeg(leg)] = 0;
      return goOn;
    });
  }

  /** Fills `ranges` with pairs of least and greatest offset, which may overlap. */
  private conflictingOffsets(a: TimedPath, b: TimedPath, ranges: number[]): number[] {
    const { opposed } = this;
    ranges.length = 0;
    for (let step = 0; step < b.legs.length; step++) {
      const end = opposed[b.legs[step]];
      if (end === 0) continue;
      this.addRange(ranges, a.seconds[end] - b.seconds[step]);
      this.addRange(ranges, a.seconds[end - 1] - b.seconds[step + 1]);
    }
    return ranges;
  }

  /** `lead` is the offset, in seconds, at which both would be at a node at once. */
  private addRange(ranges: number[], lead: number): void {
    const least = Math.ceil((lead - this.margin) / 60) | 0;
    const greatest = Math.floor((lead + this.margin) / 60) | 0;
    const last = ranges.length - 2;
    if (least > greatest) return;
    if (last < 0 || least > ranges[last + 1] + 1 || greatest < ranges[last] - 1) ranges.push(least, greatest);
    else {
      ranges[last] = Math.min(ranges[last], least);
      ranges[last + 1] = Math.max(ranges[last + 1], greatest);
    }
  }
}

function inRanges(ranges: readonly number[], offset: number): boolean {
  for (let r = 0; r < ranges.length; r += 2) if (offset >= ranges[r] && offset <= ranges[r + 1]) return true;
  return false;
}

function expand(ranges: readonly number[]): number[] {
  const offsets: number[] = [];
  for (let r = 0; r < ranges.length; r += 2) for (let at = ranges[r]; at <= ranges[r + 1]; at++) offsets.push(at);
  return offsets;
}
