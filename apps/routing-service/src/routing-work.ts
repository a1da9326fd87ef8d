import {
  decodeRouteRequest,
  decodeSeedRequest,
  encodeCombination,
  encodeRouting,
  type RouteRequest,
  type RouteResponse,
  type SeedRequest,
  type SeedResponse,
} from '@standplan/contracts';
import type { Combination, RouteOptimiser, TaxiProblem } from '@standplan/domain';
import { RoutingSession, type RouterFactory } from '@standplan/routing';
import type { WorkControl } from '@standplan/service';

/** A request as it came. */
export type RoutingWork =
  | { readonly kind: 'route'; readonly request: RouteRequest }
  | { readonly kind: 'seed'; readonly request: SeedRequest };

const SEED_BATCH = 1000;

/** A loop asks about one problem many times. Keeping the last one saves time, and changes no answer. */
export function optimiserOf(
  routerNamed: (name: string) => Promise<RouterFactory> | RouterFactory,
): RouteOptimiser {
  let lastLayout: { key: string; layout: TaxiProblem['layout'] } | undefined;
  let last: { key: string; session: Promise<RoutingSession> } | undefined;
  const sessionFor = (problem: TaxiProblem, router: string) => {
    const layoutKey = JSON.stringify(problem.layout);
    if (lastLayout?.key !== layoutKey)
      [lastLayout, last] = [{ key: layoutKey, layout: problem.layout }, undefined];
    const { layout } = lastLayout;
    const open = async () => RoutingSession.open(await routerNamed(router), { ...problem, layout });
    const key = JSON.stringify([router, problem.rules, problem.movements]);
    if (last?.key !== key) last = { key, session: open() };
    return last.session.catch((error: unknown) => {
      last = undefined;
      throw error;
    });
  };
  return {
    route: async (problem, plan, { router, explain }) =>
      (await sessionFor(problem, router)).route(plan, explain),
    async *seed(problem, router) {
      const batch: Combination[] = [];
      for await (const combination of (await sessionFor(problem, router)).seed())
        if (batch.push(combination) === SEED_BATCH) yield batch.splice(0);
      if (batch.length > 0) yield batch;
    },
  };
}

/** Seeding reports its combinations in batches, and returns no routes. */
export async function doRoutingWork(
  optimiser: RouteOptimiser,
  work: RoutingWork,
  { shouldStop, report, signal }: WorkControl<SeedResponse> & { signal?: AbortSignal },
): Promise<RouteResponse> {
  if (work.kind === 'route') {
    const { problem, plan, ...options } = decodeRouteRequest(work.request);
    const routing = await optimiser.route(problem, plan, options, { signal });
    if (!Array.isArray(routing.routes)) throw new TypeError('route() must return a list of routes');
    return encodeRouting(routing);
  }
  const { problem, router } = decodeSeedRequest(work.request);
  for await (const batch of optimiser.seed(problem, router, { signal })) {
    if (shouldStop()) break;
    report({ combinations: batch.map(encodeCombination) });
  }
  return { routes: [], combinations: [], delaysAircraft: false };
}
