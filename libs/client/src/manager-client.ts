import {
  decodePlanningEvent,
  encodePlanRequest,
  ManagerServiceDefinition,
} from '@standplan/contracts';
import {
  foldedEvent,
  inParts,
  streamOf,
  timeLeft,
  type CallControl,
  type Planner,
  type PlanningEvent,
  type PlanningOptions,
  type Scenario,
} from '@standplan/domain';
import type { PeerSettings } from '@standplan/service';
import { ResumedRun } from './resumed-run';
import { Connection, deadlineFor } from './connection';

export class ManagerClient implements Planner {
  private readonly connection: Connection<ManagerServiceDefinition>;

  constructor(address: string, settings: PeerSettings = {}) {
    this.connection = new Connection('manager', ManagerServiceDefinition, address, settings);
  }

  /** If a manager is lost, the next goes on from the best plan so far, in the time that is left. */
  plan(
    scenario: Scenario,
    options: PlanningOptions,
    control: CallControl = {},
  ): AsyncIterable<PlanningEvent> {
    // The services can cut a stay into parts, but not where a replan has its tows.
    const sent = scenario.stays.some(({ stretches }) => stretches) ? inParts(scenario) : scenario;
    return streamOf<PlanningEvent>(async (emit, signal) => {
      const began = Date.now();
      const run = new ResumedRun();
      const call = { ...control, signal, seconds: deadlineFor(options.timeLimit) };
      await this.connection.call(call, async (stub, callOptions) => {
        const start = run.resume() ?? options.start;
        const timeLimit = timeLeft(options.timeLimit, began);
        let isDone = false;
        for await (const response of stub.planScenario(
          encodePlanRequest(sent, { ...options, timeLimit, start }),
          callOptions,
        )) {
          const given = decodePlanningEvent(response);
          const event = given && run.take(given);
          if (event) emit(sent === scenario ? event : foldedEvent(scenario, event));
          isDone ||= given?.type === 'done';
        }
        return isDone || undefined;
      });
    }, control.signal);
  }

  close(): void {
    this.connection.close();
  }
}
