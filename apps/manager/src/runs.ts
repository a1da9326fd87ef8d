import { GateClient, RoutingClient } from '@standplan/client';
import {
  decodePlanRequest,
  encodePlanningEvent,
  type PlanScenarioRequest,
  type PlanScenarioResponse,
} from '@standplan/contracts';
import { createPlanner } from '@standplan/coordination';
import { timeLeft, type Planner } from '@standplan/domain';
import type { PeerSettings, Retry } from '@standplan/service';

export interface Peer {
  readonly address: string;
  readonly settings?: PeerSettings;
}

export type Peers = Readonly<Record<'gate' | 'routing', Peer>>;

/** A request as it came, at the instant `arrived`. */
export interface RunCall {
  readonly request: PlanScenarioRequest;
  readonly arrived: number;
  readonly runId: string;
}

export function plannerOver(
  peers: Peers,
  onRetry: (retry: Retry) => void,
): Planner & { close(): void } {
  const gate = new GateClient(peers.gate.address, { ...peers.gate.settings, onRetry });
  const routing = new RoutingClient(peers.routing.address, { ...peers.routing.settings, onRetry });
  return {
    ...createPlanner({ gate, routing }),
    close: () => [gate, routing].forEach((client) => client.close()),
  };
}

/** Time in the queue comes out of the run's limit. */
export async function answerRun(
  planner: Planner,
  { request, arrived, runId }: RunCall,
  emit: (response: PlanScenarioResponse) => void,
  signal: AbortSignal,
): Promise<void> {
  const { scenario, options } = decodePlanRequest(request);
  const timeLimit = timeLeft(options.timeLimit, arrived);
  for await (const event of planner.plan(scenario, { ...options, timeLimit }, { signal, runId }))
    emit({ event: encodePlanningEvent(event) });
}
