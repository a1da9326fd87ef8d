import {
  checkRoutes,
  conflictingPairs,
  delayDraws,
  journeysOf,
  lateness,
  minutes,
  movementLabel,
  ownLuck,
  partId,
  secondsUntil,
  severityOfDelay,
  sum,
  TaxiGraph,
  taxiMinutes,
  trafficRequestOf,
  wholeId,
  type DrawnDelays,
  type PlanView,
  type SampledTaxiing,
  type Scenario,
  type TaxiMovement,
  type TrafficRequest,
} from '@standplan/domain';
import { askForRoutes, refuse } from './router-calls';
import type { RunContext } from './run-context';

/** A flight's taxi in or out. */
export interface Move {
  readonly stay: string;
  /** What optimisers call it, if its stay is whole and if it is in parts. */
  readonly labels: readonly string[];
  readonly stand: string;
  readonly blockTime: number;
}

/** A plan on one day that might happen. */
export interface RoutedDay extends Omit<SampledTaxiing, 'days'> {
  readonly moves: readonly Move[];
  /** What is priced: conflicts or, for a router that delays aircraft, delay. */
  readonly severity: number;
  /** The pairs of moves that had a conflict, unless delay is priced. */
  readonly conflicting: readonly (readonly (Move | undefined)[])[];
}

async function routeDay(
  context: RunContext,
  { problem: planned, plan, stays }: TrafficRequest,
  delays: ReadonlyMap<string, DrawnDelays>,
  duration: number,
): Promise<RoutedDay | undefined> {
  const movements = planned.movements.map((movement, index) => {
    const delay = movement.towed ? 0 : (delays.get(stays[index])?.[movement.kind] ?? 0);
    return { ...movement, blockTime: minutes(movement.blockTime + delay) };
  });
  const problem = {
    ...planned,
    movements: movements.toSorted((a, b) => a.blockTime - b.blockTime),
  };
  const routing = await askForRoutes(context, { problem, plan }, false, duration);
  if (!routing) return undefined;
  const { layout, rules } = problem;
  const { followed, violations } = checkRoutes(
    journeysOf(problem, TaxiGraph.of(layout), plan),
    routing.routes,
  );
  refuse('routing service', 'routes that break a rule', violations);
  const { delaysAircraft } = routing;
  const conflicts = conflictingPairs(followed, rules);
  const delayMinutes = delaysAircraft
    ? sum(followed.map((route) => lateness(route, rules))) / 60
    : 0;
  const moves = new Map<TaxiMovement, Move>();
  movements.forEach((movement, index) => {
    const { stay: id, kind, blockTime, towed } = movement;
    const stay = stays[index];
    const labels = [stay, partId(stay, kind)].map((each) => movementLabel({ stay: each, kind }));
    if (!towed) moves.set(movement, { stay, labels, stand: plan.get(id) ?? '', blockTime });
  });
  return {
    conflicts: conflicts.length,
    delayMinutes,
    taxiMinutes: taxiMinutes(followed, rules),
    moves: [...moves.values()],
    severity: delaysAircraft ? severityOfDelay(delayMinutes, rules) : conflicts.length,
    conflicting: delaysAircraft
      ? []
      : conflicts.map((pair) => pair.map(({ movement }) => moves.get(movement))),
  };
}

/**
 * Routes some plans of one scenario afresh on the same sampled days: so many, or those that all have
 * had by the deadline. Stands are held, and tows keep their times. Gives each plan's days.
 */
export async function routeSampledDays(
  context: RunContext,
  views: readonly PlanView<Scenario>[],
  { seed, days, deadline }: { seed: number; days: number; deadline: number },
): Promise<RoutedDay[][]> {
  const { stays, now } = views[0].problem;
  const draws = new Map(stays.map((stay) => [wholeId(stay), stay]));
  const streams = [...draws].map(([id, stay]) => [id, delayDraws(stay, seed, now)] as const);
  const requests = views.flatMap((view) => trafficRequestOf(view) ?? []);
  const routed = views.map((): RoutedDay[] => []);
  for (let day = 0; day < days; day++) {
    const delays = new Map(streams.map(([id, draw]) => [id, draw(ownLuck)]));
    for (const [index, request] of requests.entries()) {
      const left = secondsUntil(deadline);
      const own = left > 0 ? await routeDay(context, request, delays, left) : undefined;
      if (!own) return routed.map((each) => each.slice(0, day));
      routed[index].push(own);
    }
  }
  return routed;
}

/** Undefined for no days. */
export function meansOf(days: readonly RoutedDay[]): SampledTaxiing | undefined {
  const mean = (name: Exclude<keyof SampledTaxiing, 'days'>) =>
    sum(days.map((day) => day[name])) / days.length;
  if (days.length === 0) return undefined;
  return {
    days: days.length,
    conflicts: mean('conflicts'),
    taxiMinutes: mean('taxiMinutes'),
    delayMinutes: mean('delayMinutes'),
  };
}
