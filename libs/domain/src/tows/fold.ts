// A towed stay has two spellings. Users see its own id for the arrival, and ids of parts only for
// what is towed. Optimisers see three parts, always.
import type { MovementId } from '../taxiing/movement';
import type { Plan } from '../plans/plan';
import type { Route } from '../taxiing/route';
import type { StandProblem } from '../problem/stand-problem';
import { PART_KINDS, partId } from '../problem/stay';
import { inParts, partsOf } from './stay-parts';

/** A plan in either spelling, with an entry for each part. Entries that it cannot place are kept. */
export function planInParts(problem: StandProblem, plan: Plan): Plan {
  const parts = inParts(problem).stays.filter(({ part }) => part && plan.has(part.of));
  if (parts.length === 0) return plan;
  const spread = new Map(plan);
  for (const { id, part } of parts) {
    if (!part) continue;
    if (!plan.has(id)) spread.set(id, plan.get(part.of) ?? null);
    spread.delete(part.of);
  }
  return spread;
}

const towableIds = (problem: StandProblem) =>
  problem.stays.filter((stay) => partsOf(stay, problem.rules)).map(({ id }) => id);

/** The way back from `planInParts`. */
export function foldedPlan(problem: StandProblem, plan: Plan): Plan {
  if (inParts(problem) === problem) return plan;
  const folded = new Map(planInParts(problem, plan));
  for (const id of towableIds(problem)) {
    const keys = PART_KINDS.map((kind) => partId(id, kind));
    const stand = folded.get(keys[0]);
    if (stand === undefined) continue;
    const isWhole = keys.every((key) => folded.get(key) === stand);
    for (const key of isWhole ? keys : keys.slice(0, 1)) folded.delete(key);
    folded.set(id, stand);
  }
  return folded;
}

type Renaming = <Id extends MovementId>(movement: Id) => Id;

function renamed(routes: readonly Route[], rename: Renaming): Route[] {
  return routes.map((route) => ({ ...rename(route), delayedBy: route.delayedBy?.map(rename) }));
}

export function routesInParts(problem: StandProblem, routes: readonly Route[]): readonly Route[] {
  const split = new Set(inParts(problem).stays.flatMap(({ part }) => part?.of ?? []));
  if (split.size === 0) return routes;
  return renamed(routes, (id) =>
    split.has(id.stay) ? { ...id, stay: partId(id.stay, id.kind) } : id,
  );
}

/** Gives the taxi in and out of a stay in parts the id of the whole. */
export function foldedMovements(problem: StandProblem): Renaming {
  const wholes = new Map(
    towableIds(problem).flatMap((id) => PART_KINDS.map((kind) => [partId(id, kind), id] as const)),
  );
  return (id) => ({ ...id, stay: wholes.get(id.stay) ?? id.stay });
}

export const foldedRoutes = (problem: StandProblem, routes: readonly Route[]) =>
  inParts(problem) === problem ? routes : renamed(routes, foldedMovements(problem));
