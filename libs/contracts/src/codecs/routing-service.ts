import type { Plan, Routing, RoutingOptions, TaxiProblem } from '@standplan/domain';
import type * as wire from '../generated/standplan/v1/routing_service';
import { invalid, present } from './checks';
import { decodeCombination, decodePlan, encodeCombination, encodePlan } from './plan';
import { decodeRoute, decodeTaxiProblem, encodeRoute, encodeTaxiProblem } from './taxi-problem';

export interface RouteCall extends RoutingOptions {
  readonly problem: TaxiProblem;
  readonly plan: Plan;
}

export interface SeedCall {
  readonly problem: TaxiProblem;
  readonly router: string;
}

export const encodeSeedRequest = ({ problem, router }: SeedCall): wire.SeedRequest => ({
  problem: encodeTaxiProblem(problem),
  router,
});

export const decodeSeedRequest = ({ problem, router }: wire.SeedRequest): SeedCall => ({
  problem: decodeTaxiProblem(present('problem', problem)),
  router,
});

export const encodeRouteRequest = (call: RouteCall): wire.RouteRequest => ({
  ...encodeSeedRequest(call),
  plan: encodePlan(call.plan),
  explain: call.explain,
});

export function decodeRouteRequest(request: wire.RouteRequest): RouteCall {
  const { problem, router } = decodeSeedRequest(request);
  const plan = decodePlan(present('plan', request.plan));
  for (const { stay, stands } of problem.movements) {
    const stand = plan.get(stay);
    if (stand && !stands.includes(stand))
      invalid(`the plan puts ${stay} on stand ${stand}, which is not among its stands`);
  }
  return { problem, router, plan, explain: request.explain };
}

export const encodeRouting = ({
  routes,
  combinations,
  delaysAircraft,
}: Routing): wire.RouteResponse => ({
  routes: routes.map(encodeRoute),
  combinations: combinations.map(encodeCombination),
  delaysAircraft,
});

export const decodeRouting = ({
  routes,
  combinations,
  delaysAircraft,
}: wire.RouteResponse): Routing => ({
  routes: routes.map(decodeRoute),
  combinations: combinations.map(decodeCombination),
  delaysAircraft,
});
