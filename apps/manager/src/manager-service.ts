import { GateClient, RoutingClient } from '@standplan/client';
import {
  decodePlanRequest,
  encodePlanningEvent,
  ManagerServiceDefinition,
  type ManagerServiceImplementation,
} from '@standplan/contracts';
import { createPlanner } from '@standplan/coordination';
import type { Planner } from '@standplan/domain';
import {
  addressOption,
  serviceCommand,
  startServer,
  type RunningService,
  type ServerSettings,
} from '@standplan/service';

export interface ManagerSettings extends ServerSettings {
  readonly gateService: string;
  readonly routingService: string;
}

const implementation = (planner: Planner): ManagerServiceImplementation => ({
  async *planScenario(request, { signal }) {
    const { scenario, options } = decodePlanRequest(request);
    for await (const event of planner.plan(scenario, options, signal))
      yield { event: encodePlanningEvent(event) };
  },
});

export function startManager(settings: ManagerSettings): Promise<RunningService> {
  const gate = new GateClient(settings.gateService);
  const routing = new RoutingClient(settings.routingService);
  return startServer(settings, {
    register: (server) =>
      server.add(ManagerServiceDefinition, implementation(createPlanner({ gate, routing }))),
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
      addressOption('--gate-service', 'the gate service to use').default('127.0.0.1:50051'),
      addressOption('--routing-service', 'the routing service to use').default('127.0.0.1:50052'),
    ],
    start: startManager,
  });
