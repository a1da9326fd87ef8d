import {
  decodeCombination,
  decodeRouting,
  encodeRouteRequest,
  encodeSeedRequest,
  RoutingServiceDefinition,
} from '@standplan/contracts';
import {
  streamOf,
  type CallControl,
  type Combination,
  type Plan,
  type RouteOptimiser,
  type Routing,
  type RoutingOptions,
  type TaxiProblem,
} from '@standplan/domain';
import type { PeerSettings } from '@standplan/service';
import { ClientError, Status } from 'nice-grpc';
import { Connection } from './connection';

export class RoutingClient implements RouteOptimiser {
  private readonly connection: Connection<RoutingServiceDefinition>;

  constructor(address: string, settings: PeerSettings = {}) {
    this.connection = new Connection(
      'routing service',
      RoutingServiceDefinition,
      address,
      settings,
    );
  }

  route(
    problem: TaxiProblem,
    plan: Plan,
    options: RoutingOptions,
    control: CallControl = {},
  ): Promise<Routing> {
    const request = encodeRouteRequest({ problem, plan, ...options });
    return this.connection.call(
      { ...control, seconds: control.timeoutSeconds },
      async (stub, callOptions) => decodeRouting(await stub.route(request, callOptions)),
    );
  }

  /** If a replica is lost, the next starts over, so a combination may come twice. One without `Seed` has none. */
  seed(
    problem: TaxiProblem,
    router: string,
    control: CallControl = {},
  ): AsyncIterable<Combination[]> {
    return streamOf<Combination[]>(async (emit, signal) => {
      const call = { ...control, signal, seconds: control.timeoutSeconds };
      await this.connection.call(call, async (stub, callOptions) => {
        try {
          for await (const { combinations } of stub.seed(
            encodeSeedRequest({ problem, router }),
            callOptions,
          ))
            emit(combinations.map(decodeCombination));
        } catch (error) {
          if (!(error instanceof ClientError && error.code === Status.UNIMPLEMENTED)) throw error;
        }
        return true;
      });
    }, control.signal);
  }

  close(): void {
    this.connection.close();
  }
}
