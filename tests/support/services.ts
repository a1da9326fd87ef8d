import { ManagerClient } from '@standplan/client';
import { DEFAULT_PLANNING_OPTIONS, PlanningRecord } from '@standplan/domain';
import { startGateService } from '@standplan/gate-service';
import { startManager } from '@standplan/manager';
import { startRoutingService } from '@standplan/routing-service';

const built = (path) => new URL(`../../dist/${path}`, import.meta.url);

export const startGate = (settings = {}) =>
  startGateService({ workerFolder: built('gate-service/'), ...settings });
export const startRouting = (settings = {}) =>
  startRoutingService({ workerFolder: built('routing-service/'), ...settings });

/** A manager on loopback, over the given services or else the real ones. It closes them all. */
export async function startServices(given = {}) {
  const gate = given.gate ?? (await startGate());
  const routing = given.routing ?? (await startRouting());
  const manager = await startManager({ gate, routing });
  const client = new ManagerClient(manager.address);
  return {
    gate,
    routing,
    manager,
    async plan(scenario, { allocation, ...options } = {}) {
      const all = {
        ...DEFAULT_PLANNING_OPTIONS,
        ...options,
        allocation: { ...DEFAULT_PLANNING_OPTIONS.allocation, ...allocation },
      };
      const record = new PlanningRecord();
      for await (const event of client.plan(scenario, all)) record.add(event);
      return record.outcome();
    },
    async close() {
      client.close();
      await Promise.all([manager, gate, routing].map((service) => service.close()));
    },
  };
}
