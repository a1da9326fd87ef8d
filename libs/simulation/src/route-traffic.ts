import {
  TaxiGraph,
  trafficRequestOf,
  type Plan,
  type PlanView,
  type Route,
  type Scenario,
  type TaxiProblem,
} from '@standplan/domain';
import { BUILT_IN_ROUTERS, RoutingSession, type RouterFactory } from '@standplan/routing';

type BuiltIn = 'greedy' | 'time-window';

/** Routes in this process, with one of the routers that are built in. */
export async function routeHere(problem: TaxiProblem, plan: Plan, router: BuiltIn) {
  const create = BUILT_IN_ROUTERS.get(router) as RouterFactory;
  const session = await RoutingSession.open(create, problem, TaxiGraph.of(problem.layout));
  return (await session.route(plan, false)).routes;
}

/** The same for any plan, valid or not. Undefined without a layout. */
export async function routeTraffic(
  view: PlanView<Scenario>,
  router: BuiltIn,
): Promise<Route[] | undefined> {
  const request = trafficRequestOf(view);
  return request?.restored(await routeHere(request.problem, request.plan, router));
}
