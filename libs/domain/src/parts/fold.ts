// A towed stay has two spellings. Released interfaces have its own id for the arrival, and ids of
// parts only if it is towed. Optimisers have every part, always.
import { standsOf, type ApronPlan } from '../plans/itinerary';
import type { StandProblem } from '../problem/stand-problem';
import { wholeId, type Stay } from '../problem/stay';
import { groupBy } from '../support/collections';
import type { MovementId } from '../taxiing/movement';
import type { Route } from '../taxiing/route';
import type { Plan } from './plan';
import { inParts, partId } from './stay-parts';

/** By the id of each stay that is in parts. */
const partsByStay = ({ stays }: StandProblem): ReadonlyMap<string, readonly Stay[]> =>
  groupBy(
    stays.filter(({ part }) => part),
    wholeId,
  );

/** A plan in either spelling, with an entry for each part. Entries that it cannot place are kept. */
export function planInParts(problem: StandProblem, plan: Plan): Plan {
  const split = [...partsByStay(inParts(problem))].filter(([id]) => plan.has(id));
  if (split.length === 0) return plan;
  const spread = new Map(plan);
  for (const [id, parts] of split) {
    for (const part of parts) if (!plan.has(part.id)) spread.set(part.id, plan.get(id) ?? null);
    spread.delete(id);
  }
  return spread;
}

/** The way back from `planInParts`. Stays that the problem itself has in parts are left so. */
export function foldedPlan(problem: StandProblem, plan: Plan): Plan {
  if (inParts(problem) === problem) return plan;
  const given = partsByStay(problem);
  const folded = new Map(planInParts(problem, plan));
  for (const [id, parts] of partsByStay(inParts(problem))) {
    const stand = folded.get(parts[0].id);
    if (stand === undefined || given.has(id)) continue;
    const isWhole = parts.every((part) => folded.get(part.id) === stand);
    for (const part of isWhole ? parts : parts.slice(0, 1)) folded.delete(part.id);
    folded.set(id, stand);
  }
  return folded;
}

/** Itineraries in the released spelling, which has no room for the times of tows. */
export function planOfItineraries(itineraries: ApronPlan): Plan {
  const plan = new Map<string, string | null>();
  for (const [id, itinerary] of itineraries) {
    plan.set(id, itinerary.stand);
    const { tows } = itinerary;
    if (tows.length === 0) continue;
    const stands = standsOf(itinerary);
    const parked = tows.length > 1 ? stands.slice(1, -1) : [stands[tows[0].number % 2]];
    parked.forEach((stand, index) => plan.set(partId(id, 'parking', index + 1), stand));
    plan.set(partId(id, 'departure'), stands[tows.length]);
  }
  return plan;
}

type Renaming = <Id extends MovementId>(movement: Id) => Id;

function renamed(routes: readonly Route[], rename: Renaming): Route[] {
  return routes.map((route) => ({ ...rename(route), delayedBy: route.delayedBy?.map(rename) }));
}

/** Gives the taxi in and out of a stay in parts the ids of those parts. */
export function routesInParts(problem: StandProblem, routes: readonly Route[]): readonly Route[] {
  const split = partsByStay(inParts(problem));
  if (split.size === 0) return routes;
  return renamed(routes, (id) =>
    split.has(id.stay) ? { ...id, stay: partId(id.stay, id.kind) } : id,
  );
}

/** The way back from `routesInParts`. */
export function foldedRoutes(problem: StandProblem, routes: readonly Route[]): readonly Route[] {
  const wholes = new Map(
    inParts(problem).stays.flatMap(({ id, part }) => (part ? [[id, part.of] as const] : [])),
  );
  if (wholes.size === 0) return routes;
  return renamed(routes, (id) => ({ ...id, stay: wholes.get(id.stay) ?? id.stay }));
}
