import {
  decodeCombination,
  decodeRouting,
  encodeRouteRequest,
  encodeSeedRequest,
  RoutingServiceDefinition,
} from '@standplan/contracts';
import type {
  Combination,
  Plan,
  RouteOptimiser,
  Routing,
  RoutingOptions,
  TaxiProblem,
} from '@standplan/domain';
import { Connection } from './connection';

export class RoutingClient extends Connection<RoutingServiceDefinition> implements RouteOptimiser {
  constructor(address: string) {
    super('routing service', RoutingServiceDefinition, address);
  }

  async route(
    problem: TaxiProblem,
    plan: Plan,
    options: RoutingOptions,
    signal?: AbortSignal,
  ): Promise<Routing> {
    try {
      return decodeRouting(
        await this.stub.route(encodeRouteRequest({ problem, plan, ...options }), { signal }),
      );
    } catch (error) {
      throw this.failure(error);
    }
  }

  async *seed(
    problem: TaxiProblem,
    router: string,
    signal?: AbortSignal,
  ): AsyncGenerator<Combination[]> {
    try {
      for await (const { combinations } of this.stub.seed(encodeSeedRequest({ problem, router }), {
        signal,
      })) {
        yield combinations.map(decodeCombination);
      }
    } catch (error) {
      throw this.failure(error);
    }
  }
}
