import { GateClient, RoutingClient } from '@standplan/client';
import {
  decodePlanRequest,
  DESCRIPTORS,
  encodePlanningEvent,
  ManagerServiceDefinition,
  type ManagerServiceImplementation,
} from '@standplan/contracts';
import { createPlanner } from '@standplan/coordination';
import { streamOf, type Planner } from '@standplan/domain';
import {
  Admission,
  DEFAULT_MAX_QUEUE,
  peerOptions,
  peerSettingsOf,
  replicasSetting,
  serviceCommand,
  setting,
  startServer,
  wholeNumberFrom,
  type PeerFlags,
  type PeerSettings,
  type RunContext,
  type RunningService,
  type ServerSettings,
} from '@standplan/service';

interface Peer {
  readonly address: string;
  readonly settings?: PeerSettings;
}

export interface ManagerSettings extends ServerSettings {
  readonly gate: Peer;
  readonly routing: Peer;
  /** How many runs may be under way at once. */
  readonly maxRuns?: number;
}

const DEFAULT_MAX_RUNS = 16;

const implementation = (
  planner: Planner,
  admission: Admission,
): ManagerServiceImplementation<RunContext> => ({
  planScenario: (request, { runId, signal: cancelled }) =>
    streamOf(async (emit, signal) => {
      const { scenario, options } = decodePlanRequest(request);
      await admission.run(signal, async () => {
        for await (const event of planner.plan(scenario, options, { signal, runId }))
          emit({ event: encodePlanningEvent(event) });
      });
    }, cancelled),
});

export function startManager(settings: ManagerSettings): Promise<RunningService> {
  const gate = new GateClient(settings.gate.address, settings.gate.settings);
  const routing = new RoutingClient(settings.routing.address, settings.routing.settings);
  const admission = new Admission(
    settings.maxRuns ?? DEFAULT_MAX_RUNS,
    settings.maxQueue ?? DEFAULT_MAX_QUEUE,
  );
  return startServer(settings, {
    definition: ManagerServiceDefinition,
    implementation: implementation(createPlanner({ gate, routing }), admission),
    descriptors: DESCRIPTORS,
    admission,
    dispose: () => {
      gate.close();
      routing.close();
    },
  });
}

export const managerCommand = () =>
  serviceCommand({
    name: 'manager',
    title: 'manager',
    defaultPort: 50053,
    options: [
      replicasSetting('--gate-service', 'the gate service to use').default('127.0.0.1:50051'),
      replicasSetting('--routing-service', 'the routing service to use').default('127.0.0.1:50052'),
      setting('--max-runs <n>', 'runs under way at once')
        .argParser(wholeNumberFrom(1))
        .default(DEFAULT_MAX_RUNS),
      ...peerOptions(),
    ],
    start: (flags: ServerSettings & PeerFlags & { gateService: string; routingService: string }) =>
      startManager({
        ...flags,
        gate: { address: flags.gateService, settings: peerSettingsOf(flags, 'gate') },
        routing: { address: flags.routingService, settings: peerSettingsOf(flags, 'routing') },
      }),
  });
