import type { RouteCall, SeedCall } from '@standplan/contracts';
import { TaxiGraph, type Combination, type Routing } from '@standplan/domain';
import { RoutingSession } from '@standplan/routing';
import type { WorkControl } from '@standplan/service';
import { routerNamed } from './router-modules';

export type RoutingWork = { readonly modules: readonly string[] } & (
  ({ readonly kind: 'route' } & RouteCall) | ({ readonly kind: 'seed' } & SeedCall)
);

const SEED_BATCH = 1000;

/** A loop asks about one problem many times. Keeping the last one saves time, and changes no answer. */
let lastGraph: { key: string; graph: TaxiGraph } | undefined;
let lastSession: { key: string; session: RoutingSession } | undefined;

async function sessionFor({ problem, router, modules }: RoutingWork): Promise<RoutingSession> {
  const layoutKey = JSON.stringify(problem.layout);
  if (lastGraph?.key !== layoutKey)
    [lastGraph, lastSession] = [
      { key: layoutKey, graph: new TaxiGraph(problem.layout) },
      undefined,
    ];
  const key = JSON.stringify([router, problem.rules, problem.movements]);
  if (lastSession?.key !== key) {
    lastSession = {
      key,
      session: await RoutingSession.open(
        await routerNamed(router, modules),
        problem,
        lastGraph.graph,
      ),
    };
  }
  return lastSession.session;
}

/** Seeding reports its combinations in batches, and returns nothing else. */
export async function doRoutingWork(
  work: RoutingWork,
  control: WorkControl<Combination[]>,
): Promise<Routing> {
  const session = await sessionFor(work);
  if (work.kind === 'route') return session.route(work.plan, work.explain);
  const batch: Combination[] = [];
  for await (const combination of session.seed()) {
    if (control.shouldStop()) break;
    if (batch.push(combination) === SEED_BATCH) control.report(batch.splice(0));
  }
  if (batch.length > 0) control.report(batch);
  return { routes: [], combinations: [], delaysAircraft: false };
}
