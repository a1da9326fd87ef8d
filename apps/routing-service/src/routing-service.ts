import {
  decodeRouteRequest,
  decodeSeedRequest,
  encodeCombination,
  encodeRouting,
  RoutingServiceDefinition,
  type RoutingServiceImplementation,
} from '@standplan/contracts';
import { streamOf, type Combination, type Routing } from '@standplan/domain';
import {
  serviceCommand,
  startServer,
  WorkerPool,
  type RunningService,
  type ServerSettings,
  type WorkerSettings,
} from '@standplan/service';
import { Option } from 'commander';
import { loadRouterModule } from './router-modules';
import type { RoutingWork } from './routing-work';

type Pool = WorkerPool<RoutingWork, Routing, Combination[]>;

export interface RoutingSettings extends ServerSettings, WorkerSettings {
  /** Files of routers to offer besides those built in. The first becomes the default. */
  readonly routerModule?: readonly string[];
}

const implementation = (pool: Pool, modules: readonly string[]): RoutingServiceImplementation => ({
  route: async (request, { signal }) =>
    encodeRouting(
      await pool.run({ kind: 'route', modules, ...decodeRouteRequest(request) }, () => {}, signal),
    ),

  seed: (request, context) =>
    streamOf(async (emit, signal) => {
      const send = (batch: Combination[]) => emit({ combinations: batch.map(encodeCombination) });
      await pool.run({ kind: 'seed', modules, ...decodeSeedRequest(request) }, send, signal);
    }, context.signal),
});

export async function startRoutingService(settings: RoutingSettings = {}): Promise<RunningService> {
  const modules = settings.routerModule ?? [];
  for (const file of modules) await loadRouterModule(file);
  const pool: Pool = new WorkerPool(
    settings.workerFile ?? new URL('routing-worker.js', import.meta.url),
    1,
  );
  return startServer(settings, {
    register: (server) => server.add(RoutingServiceDefinition, implementation(pool, modules)),
    dispose: () => pool.close(),
  });
}

export const routerModuleOption = () =>
  new Option(
    '--router-module <file>',
    'a router of your own, as a JavaScript module; may be repeated',
  ).argParser((file, earlier: string[] | undefined) => [...(earlier ?? []), file]);

export const routingCommand = () =>
  serviceCommand({
    name: 'routing',
    title: 'routing service',
    defaultPort: 50052,
    options: [routerModuleOption()],
    start: startRoutingService,
  });
