import {
  decodePlanningEvent,
  encodePlanRequest,
  ManagerServiceDefinition,
} from '@standplan/contracts';
import type { Planner, PlanningEvent, PlanningOptions, Scenario } from '@standplan/domain';
import { Connection } from './connection';

export class ManagerClient extends Connection<ManagerServiceDefinition> implements Planner {
  constructor(address: string) {
    super('manager', ManagerServiceDefinition, address);
  }

  async *plan(
    scenario: Scenario,
    options: PlanningOptions,
    signal?: AbortSignal,
  ): AsyncGenerator<PlanningEvent> {
    let done = false;
    try {
      for await (const response of this.stub.planScenario(encodePlanRequest(scenario, options), {
        signal,
      })) {
        const event = decodePlanningEvent(response);
        done ||= event?.type === 'done';
        if (event) yield event;
      }
    } catch (error) {
      throw this.failure(error);
    }
    if (!done) throw this.endedEarly();
  }
}
