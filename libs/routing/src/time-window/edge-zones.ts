import { getOrCreate, type Leg } from '@standplan/domain';

/** Both directions of a leg are one edge. */
export const edgeOf = (leg: number) => leg >> 1;

/**
 * For each edge, those that are closed to others while an aircraft is on it: itself, those that
 * touch it, and those under the separation away along the taxiways.
 */
export function edgeZones(legs: readonly Leg[], separation: number): number[][] {
  const touching = new Map<string, { edge: number; next: string; length: number }[]>();
  for (const { id, from, to, length } of legs) {
    getOrCreate(touching, from, () => []).push({ edge: edgeOf(id), next: to, length });
    getOrCreate(touching, to, () => []).push({ edge: edgeOf(id), next: from, length });
  }
  const near = (start: string) => {
    const distance = new Map([[start, 0]]);
    const edges: number[] = [];
    const waiting = [start];
    for (const node of waiting) {
      for (const { edge, next, length } of touching.get(node) ?? []) {
        edges.push(edge);
        const through = (distance.get(node) ?? 0) + length;
        if (through > 0 && through >= separation) continue;
        if (through >= (distance.get(next) ?? Infinity)) continue;
        distance.set(next, through);
        waiting.push(next);
      }
    }
    return edges;
  };
  const zones: number[][] = [];
  for (const { id, from, to } of legs)
    zones[edgeOf(id)] ??= [...new Set([...near(from), ...near(to)])];
  return zones;
}
