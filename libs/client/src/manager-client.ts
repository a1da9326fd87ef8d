import {
  decodePlanningEvent,
  encodePlanRequest,
  ManagerServiceDefinition,
} from '@standplan/contracts';
import {
  foldedEvent,
  inParts,
  streamOf,
  type CallControl,
  type Planner,
  type PlanningEvent,
  type PlanningOptions,
  type Scenario,
} from '@standplan/domain';
import type { PeerSettings } from '@standplan/service';
import { Connection, deadlineFor } from './connection';

export class ManagerClient implements Planner {
  private readonly connection: Connection<ManagerServiceDefinition>;

  constructor(address: string, settings: PeerSettings = {}) {
    this.connection = new Connection('manager', ManagerServiceDefinition, address, settings);
  }

  /** A run lives in its manager, so one that has begun to answer is not tried again elsewhere. */
  plan(
    scenario: Scenario,
    options: PlanningOptions,
    control: CallControl = {},
  ): AsyncIterable<PlanningEvent> {
    // The services can cut a stay into parts, but not where a replan has its tows.
    const sent = scenario.stays.some(({ stretches }) => stretches) ? inParts(scenario) : scenario;
    return streamOf<PlanningEvent>(async (emit, signal) => {
      let last: PlanningEvent | undefined;
      const call = {
        ...control,
        signal,
        seconds: deadlineFor(options.timeLimit),
        mayRetry: () => !last,
      };
      await this.connection.call(call, async (stub, callOptions) => {
        for await (const response of stub.planScenario(
          encodePlanRequest(sent, options),
          callOptions,
        )) {
          const event = decodePlanningEvent(response);
          if (event) emit((last = sent === scenario ? event : foldedEvent(scenario, event)));
        }
        return last?.type === 'done' || undefined;
      });
    }, control.signal);
  }

  close(): void {
    this.connection.close();
  }
}
