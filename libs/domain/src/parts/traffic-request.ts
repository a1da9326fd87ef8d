import type { PlanView } from '../plans/plan-view';
import type { Scenario } from '../problem/scenario';
import type { Route } from '../taxiing/route';
import type { MovementId } from '../taxiing/movement';
import type { TaxiProblem } from '../taxiing/taxi-problem';
import { trafficOf } from '../taxiing/traffic';
import type { Plan } from './plan';
import { partId } from './stay-parts';

/** Any plan's movements as a router takes them, each held to its stand. */
export interface TrafficRequest {
  readonly problem: TaxiProblem;
  readonly plan: Plan;
  /** For each of the problem's movements, the id of its aircraft's stay. */
  readonly stays: readonly string[];
  /** Gives the router's routes the ids that the plan's traffic has. */
  readonly restored: (routes: readonly Route[]) => Route[];
}

/** Undefined without a layout. A movement that has no way is left out. */
export function trafficRequestOf(view: PlanView<Scenario>): TrafficRequest | undefined {
  const { layout, rules } = view.problem;
  const traffic = trafficOf(view);
  if (!traffic || !layout) return undefined;
  const journeys = traffic.journeys.filter(({ movement, stand }) =>
    traffic.graph.hasWay(movement, stand),
  );
  const plan = new Map<string, string>();
  const renamed = new Map<string, string>();
  const movements = journeys.map(({ movement, stand }) => {
    const isElsewhere = (plan.get(movement.stay) ?? stand) !== stand;
    const stay = isElsewhere ? partId(movement.stay, movement.kind) : movement.stay;
    plan.set(stay, stand);
    renamed.set(stay, movement.stay);
    return { ...movement, stay };
  });
  const own = <Id extends MovementId>(id: Id) => ({ ...id, stay: renamed.get(id.stay) ?? id.stay });
  return {
    problem: { layout, rules, movements },
    plan,
    stays: journeys.map(({ stay }) => stay),
    restored: (routes) =>
      routes.map((route) => ({ ...own(route), delayedBy: route.delayedBy?.map(own) })),
  };
}
