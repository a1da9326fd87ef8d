import { edgeOf } from './edge-zones';

/** An edge closed to others, in seconds, on account of one trip. */
export interface Reservation {
  readonly start: number;
  end: number;
  readonly trip: number;
}

/** The times at which one aircraft closes each edge, as it passes the nodes of its legs at `times`. */
export function footprint(
  zones: readonly number[][],
  legs: Int32Array,
  times: readonly number[],
  trip: number,
): Map<number, Reservation[]> {
  const closed = new Map<number, Reservation[]>();
  legs.forEach((leg, step) => {
    for (const edge of zones[edgeOf(leg)]) {
      const spans = closed.get(edge);
      const last = spans?.[spans.length - 1];
      if (last && last.end >= times[step]) last.end = times[step + 1];
      else closed.set(edge, [...(spans ?? []), { start: times[step], end: times[step + 1], trip }]);
    }
  });
  return closed;
}

/** When each edge is taken. What is left between reservations are the free time windows. */
export class Reservations {
  /** By edge, in order of start. They may overlap. */
  private readonly byEdge: (Reservation[] | undefined)[] = [];
  private readonly longest: number[] = [];

  constructor(private readonly zones: readonly number[][]) {}

  reserve(legs: Int32Array, times: readonly number[], trip: number): void {
    for (const [edge, spans] of footprint(this.zones, legs, times, trip)) {
      const taken = (this.byEdge[edge] ??= []);
      for (const span of spans) {
        taken.splice(firstFrom(taken, span.start), 0, span);
        this.longest[edge] = Math.max(this.longest.at(edge) ?? 0, span.end - span.start);
      }
    }
  }

  /** Of the reservations that trips before `trip` have on the leg between two times, the last to end. */
  blocker(leg: number, enter: number, leave: number, trip: number): Reservation | undefined {
    const edge = edgeOf(leg);
    const taken = this.byEdge[edge];
    if (!taken) return undefined;
    let last: Reservation | undefined;
    for (
      let i = firstFrom(taken, leave) - 1;
      i >= 0 && taken[i].start + this.longest[edge] > enter;
      i--
    ) {
      if (taken[i].trip < trip && taken[i].end > (last?.end ?? enter)) last = taken[i];
    }
    return last;
  }
}

function firstFrom(taken: readonly Reservation[], time: number): number {
  let [low, high] = [0, taken.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (taken[middle].start < time) low = middle + 1;
    else high = middle;
  }
  return low;
}
