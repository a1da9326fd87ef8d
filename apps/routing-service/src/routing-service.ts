import {
  decodeRouteRequest,
  decodeSeedRequest,
  encodeCombination,
  encodeRouting,
  RoutingServiceDefinition,
  type RoutingServiceImplementation,
} from '@standplan/contracts';
import { streamOf, type Combination, type Routing } from '@standplan/domain';
import { serviceCommand, startServer, WorkerPool, type RunningService, type ServerSettings, type WorkerSettings } from '@standplan/service';
import type { RoutingWork } from './routing-work';

type Pool = WorkerPool<RoutingWork, Routing, Combination[]>;

const implementation = (pool: Pool): RoutingServiceImplementation => ({
  route: async (request, { signal }) => encodeRouting(await pool.run({ kind: 'route', ...decodeRouteRequest(request) }, () => {}, signal)),

  seed: (request, context) =>
    streamOf(async (emit, signal) => {
      const send = (batch: Combination[]) => emit({ combinations: batch.map(encodeCombination) });
      await pool.run({ kind: 'seed', ...decodeSeedRequest(request) }, send, signal);
    }, context.signal),
});

export function startRoutingService(settings: ServerSettings & WorkerSettings = {}): Promise<RunningService> {
  const pool: Pool = new WorkerPool(settings.workerFile ?? new URL('routing-worker.js', import.meta.url), 1);
  return startServer(settings, {
    register: (server) => server.add(RoutingServiceDefinition, implementation(pool)),
    dispose: () => pool.close(),
  });
}

export const routingCommand = () => serviceCommand({ name: 'routing', title: 'routing service', defaultPort: 50052, start: startRoutingService });
