import { ManagerClient } from '@standplan/client';
import type { Planner } from '@standplan/domain';
import { startGateService } from '@standplan/gate-service';
import { startManager } from '@standplan/manager';
import { startRoutingService } from '@standplan/routing-service';
import type { RunningService } from '@standplan/service';

export interface ServiceAddresses {
  readonly gateService?: string;
  readonly routingService?: string;
  readonly manager?: string;
  /** For the routing service that is started here. */
  readonly routerModule?: readonly string[];
}

/** Connects to the manager over gRPC, after starting on loopback each service that has no address. */
export async function withPlanner<T>(
  given: ServiceAddresses,
  use: (planner: Planner) => Promise<T>,
): Promise<T> {
  const started: RunningService[] = [];
  const start = async (starting: Promise<RunningService>) => {
    const service = await starting;
    started.unshift(service);
    return service.address;
  };
  let client: ManagerClient | undefined;
  try {
    const address =
      given.manager ??
      (await start(
        startManager({
          gateService: given.gateService ?? (await start(startGateService())),
          routingService:
            given.routingService ??
            (await start(startRoutingService({ routerModule: given.routerModule }))),
        }),
      ));
    return await use((client = new ManagerClient(address)));
  } finally {
    client?.close();
    await Promise.all(started.map((service) => service.close()));
  }
}
