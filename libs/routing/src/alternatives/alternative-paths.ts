import { longestAllowed, type Path, type TaxiGraph, type TaxiRules } from '@standplan/domain';

/** A set of routes is a bit mask, so this may not exceed 31. */
export const MAX_ALTERNATIVES = Number(process.env.K ?? 12);
const SEARCHES = Number(process.env.N ?? 20);
const PENALTY = Number(process.env.PE ?? 0.3);

/**
 * The shortest path and others within the detour limit, shortest first. Each A* search makes the
 * legs that it took look longer to the next, which pushes that one onto other taxiways.
 */
export function alternativePaths(graph: TaxiGraph, shortest: Path, rules: TaxiRules): Path[] {
  const [from, to] = [shortest.nodes[0], shortest.nodes[shortest.nodes.length - 1]];
  const found = new Map([[keyOf(shortest), shortest]]);
  const stretch = new Float64Array(graph.legCount).fill(1);
  let last: Path | undefined = shortest;
  for (let search = 0; last && search < SEARCHES && found.size < MAX_ALTERNATIVES; search++) {
    for (const leg of last.legs) stretch[leg.id] += PENALTY;
    last = graph.findPath(from, to, stretch);
    if (last && last.length <= longestAllowed(shortest, rules)) found.set(keyOf(last), last);
  }
  return [...found.values()].sort((a, b) => a.length - b.length);
}

const keyOf = (path: Path) => path.legs.map((leg) => leg.id).join();
