import FlatQueue from 'flatqueue';

export type Steps<T> = (from: T) => Iterable<readonly [to: T, metres: number]>;

export interface Reached<T> {
  readonly metres: number;
  readonly previous?: T;
}

/** All that lies within `limit` of the starts, nearest first, by Dijkstra's method. */
export function spread<T>(
  starts: Iterable<T>,
  steps: Steps<T>,
  limit = Infinity,
): Map<T, Reached<T>> {
  const reached = new Map<T, Reached<T>>();
  const queue = new FlatQueue<Reached<T> & { item: T }>();
  for (const item of starts) queue.push({ item, metres: 0 }, 0);
  for (let next = queue.pop(); next; next = queue.pop()) {
    if (reached.has(next.item)) continue;
    reached.set(next.item, next);
    for (const [item, step] of steps(next.item)) {
      const metres = next.metres + step;
      if (metres <= limit && !reached.has(item))
        queue.push({ item, metres, previous: next.item }, metres);
    }
  }
  return reached;
}

/** The sets that hang together. Every step must be possible both ways. */
export function components<T>(items: Iterable<T>, steps: Steps<T>): T[][] {
  const seen = new Set<T>();
  const found: T[][] = [];
  for (const item of items) {
    if (seen.has(item)) continue;
    const members = [...spread([item], steps).keys()];
    for (const member of members) seen.add(member);
    found.push(members);
  }
  return found;
}
