import { decodeRouteRequest, encodeRouting, RoutingServiceDefinition } from '@standplan/contracts';
import { journeysOf, shortestRoutes, TaxiGraph } from '@standplan/domain';
import { startServer } from '@standplan/service';

/** A routing service that takes shortest paths, seeds nothing, and lets `tamper` change its answer. */
export const startFakeRouter = (tamper = (routing) => routing) =>
  startServer(
    {},
    {
      definition: RoutingServiceDefinition,
      implementation: {
        async route(request) {
          const call = decodeRouteRequest(request);
          const routes = shortestRoutes(
            journeysOf(call.problem, new TaxiGraph(call.problem.layout), call.plan),
          );
          return encodeRouting(
            await tamper({ routes, combinations: [], delaysAircraft: false }, call),
          );
        },
        async *seed() {},
      },
    },
  );
