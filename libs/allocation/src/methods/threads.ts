import { sum } from '@standplan/domain';

/** How many tasks a method runs at once. It is fixed, so that every machine makes the same plan. */
export const THREADS = 2;

/** Evens out the load. Each thread has its smallest item first, so that time left over goes to the largest. */
export function shareOut<T>(items: readonly T[], sizeOf: (item: T) => number): T[][] {
  const threads = Array.from({ length: THREADS }, (): T[] => []);
  const load = (thread: T[]) => sum(thread.map(sizeOf));
  for (const item of items.toSorted((a, b) => sizeOf(b) - sizeOf(a)))
    threads.toSorted((a, b) => load(a) - load(b))[0].unshift(item);
  return threads;
}
