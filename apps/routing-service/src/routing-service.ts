import {
  decodeRouteRequest,
  decodeSeedRequest,
  DESCRIPTORS,
  encodeCombination,
  encodeRouting,
  RoutingServiceDefinition,
  type RoutingServiceImplementation,
} from '@standplan/contracts';
import { streamOf, type Combination, type Routing } from '@standplan/domain';
import {
  Admission,
  DEFAULT_MAX_QUEUE,
  serviceCommand,
  setting,
  startServer,
  WorkerPool,
  workersOption,
  type RunningService,
  type ServerSettings,
  type WorkerSettings,
} from '@standplan/service';
import { loadRouterModule } from './router-modules';
import type { RoutingWork } from './routing-work';

type Pool = WorkerPool<RoutingWork, Routing, Combination[]>;

export interface RoutingSettings extends ServerSettings, WorkerSettings {
  /** Files of routers to offer besides those built in. The first becomes the default. */
  readonly routerModule?: readonly string[];
}

function implementation(
  pool: Pool,
  admission: Admission,
  modules: readonly string[],
): RoutingServiceImplementation {
  const run: Pool['run'] = (work, onReport, signal) =>
    admission.run(signal, () => pool.run(work, onReport, signal));
  return {
    route: async (request, { signal }) =>
      encodeRouting(
        await run({ kind: 'route', modules, ...decodeRouteRequest(request) }, () => {}, signal),
      ),

    seed: (request, context) =>
      streamOf(async (emit, signal) => {
        const send = (batch: Combination[]) => emit({ combinations: batch.map(encodeCombination) });
        await run({ kind: 'seed', modules, ...decodeSeedRequest(request) }, send, signal);
      }, context.signal),
  };
}

export async function startRoutingService(settings: RoutingSettings = {}): Promise<RunningService> {
  const modules = settings.routerModule ?? [];
  for (const file of modules) await loadRouterModule(file);
  const pool: Pool = new WorkerPool(new URL('routing-worker.js', import.meta.url), 1, settings);
  const admission = new Admission(pool.size, settings.maxQueue ?? DEFAULT_MAX_QUEUE);
  return startServer(settings, {
    definition: RoutingServiceDefinition,
    implementation: implementation(pool, admission, modules),
    descriptors: DESCRIPTORS,
    admission,
    gauges: [pool.gauge],
    dispose: () => pool.close(),
  });
}

export const routerModuleOption = () =>
  setting(
    '--router-module <file>',
    'a router of your own, as a JavaScript module; may be repeated',
  ).argParser((file, earlier: string[] | undefined) => [...(earlier ?? []), file]);

export const routingCommand = () =>
  serviceCommand({
    name: 'routing',
    title: 'routing service',
    defaultPort: 50052,
    options: [workersOption(), routerModuleOption()],
    start: startRoutingService,
  });
