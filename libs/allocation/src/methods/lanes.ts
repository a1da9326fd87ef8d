import { sum } from '@standplan/domain';

/** How many tasks a method runs at once. It is fixed, so that every machine makes the same plan. */
export const LANES = 2;

/** Evens out the load. Each lane has its smallest item first, so that time left over goes to the largest. */
export function intoLanes<T>(items: readonly T[], sizeOf: (item: T) => number): T[][] {
  const lanes = Array.from({ length: LANES }, (): T[] => []);
  const load = (lane: T[]) => sum(lane.map(sizeOf));
  for (const item of items.toSorted((a, b) => sizeOf(b) - sizeOf(a)))
    lanes.toSorted((a, b) => load(a) - load(b))[0].unshift(item);
  return lanes;
}
