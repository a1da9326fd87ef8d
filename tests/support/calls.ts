import { GateClient, ManagerClient, RoutingClient } from '@standplan/client';
import {
  DEFAULT_METHOD_OPTIONS,
  DEFAULT_PLANNING_OPTIONS,
  PlanningRecord,
  taxiProblemOf,
} from '@standplan/domain';
import { loadScenario } from '@standplan/scenarios';
import { fourStands, planOf, stay } from '@standplan/testing';
import { onTestFinished } from 'vitest';
import { inProject } from './cli';

export const EXAMPLE = inProject('examples/manchester/scenario.json');
export const exampleScenario = async () => (await loadScenario(EXAMPLE)).scenario;
export const SMALL = fourStands([stay('A', '07:00', '09:00'), stay('B', '09:06', '11:00')]);

const CLIENTS = { gate: GateClient, routing: RoutingClient, manager: ManagerClient };

/** A client that is closed with the test, and unless told otherwise does not retry. */
export function clientOf(service, address, settings = {}) {
  const client = new CLIENTS[service](address, { retrySeconds: 0, ...settings });
  onTestFinished(() => client.close());
  return client;
}

export async function planThrough(manager, scenario, options = {}, control = {}) {
  const record = new PlanningRecord();
  for await (const event of manager.plan(
    scenario,
    { ...DEFAULT_PLANNING_OPTIONS, ...options },
    control,
  ))
    record.add(event);
  return record.outcome();
}

/** One small call of each service. */
export const CALLS = {
  gate: (client) => client.allocate(SMALL, DEFAULT_METHOD_OPTIONS),
  routing: (client) =>
    client.route(taxiProblemOf(SMALL), planOf({ A: '1', B: '2' }), { router: '', explain: false }),
  manager: (client) => planThrough(client, SMALL),
};
