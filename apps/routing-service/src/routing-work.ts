import type { RouteCall, SeedCall } from '@standplan/contracts';
import { InputError, TaxiGraph, taxiProblemFaults, throwIfAny, type Combination, type Routing } from '@standplan/domain';
import { BUILT_IN_ROUTERS, type Router } from '@standplan/routing';
import type { WorkControl } from '@standplan/service';

export type RoutingWork = ({ readonly kind: 'route' } & RouteCall) | ({ readonly kind: 'seed' } & SeedCall);

const SEED_BATCH = 1000;

/** A loop asks about one problem many times. Keeping its router saves time, and changes no answer. */
let cached: { key: string; router: Router } | undefined;

function routerFor({ problem, router: name }: SeedCall): Router {
  const key = JSON.stringify([name, problem]);
  if (cached?.key === key) return cached.router;
  const create = BUILT_IN_ROUTERS.get(name);
  if (!create) throw InputError.of(`There is no router "${name}"`, `Choose from: ${[...BUILT_IN_ROUTERS.keys()].join(', ')}`);
  throwIfAny(taxiProblemFaults(problem, new TaxiGraph(problem.layout)));
  cached = { key, router: create(problem) };
  return cached.router;
}

/** Seeding reports its combinations in batches, and returns nothing else. */
export function doRoutingWork(work: RoutingWork, control: WorkControl<Combination[]>): Routing {
  const router = routerFor(work);
  if (work.kind === 'route') {
    const routes = router.route(work.plan);
    return { routes, combinations: work.explain ? router.explain(work.plan, routes) : [] };
  }
  const batch: Combination[] = [];
  for (const combination of router.seed()) {
    if (control.shouldStop()) break;
    if (batch.push(combination) === SEED_BATCH) control.report(batch.splice(0));
  }
  if (batch.length > 0) control.report(batch);
  return { routes: [], combinations: [] };
}
