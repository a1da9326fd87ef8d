import {
  DESCRIPTORS,
  ManagerServiceDefinition,
  type PlanScenarioResponse,
} from '@standplan/contracts';
import { streamOf, type Planner } from '@standplan/domain';
import {
  Admission,
  blaming,
  DEFAULT_MAX_QUEUE,
  inOwnThread,
  isLarge,
  peerOptions,
  peerSettingsOf,
  replicasSetting,
  serviceCommand,
  setting,
  startServer,
  wholeNumberFrom,
  type PeerFlags,
  type Retry,
  type RunningService,
  type ServerSettings,
  type WorkerSettings,
} from '@standplan/service';
import { retryRecord } from './retry-record';
import { answerRun, plannerOver, type Peers, type RunCall } from './runs';

/** With `planner`, that is served in place of Standplan's own loop. */
export type ManagerSettings = ServerSettings &
  Pick<WorkerSettings, 'workerFolder'> & {
    /** How many runs may be under way at once. */
    readonly maxRuns?: number;
  } & (Peers | { readonly planner: Planner });

const DEFAULT_MAX_RUNS = 16;

type Answer = (
  call: RunCall,
  emit: (response: PlanScenarioResponse) => void,
  signal: AbortSignal,
) => Promise<void>;

function ownLoop(settings: ManagerSettings & Peers) {
  const { onRetry, counter } = retryRecord(settings);
  const planner = plannerOver(settings, onRetry);
  const [gate, routing] = [settings.gate, settings.routing].map((peer) => ({
    address: peer.address,
    settings: { ...peer.settings, onRetry: undefined },
  }));
  const answer: Answer = async (call, emit, signal) => {
    if (!isLarge(call.request.scenario?.standProblem))
      return answerRun(planner, call, emit, signal);
    const thread = { ...settings, script: 'manager-worker.js', data: { gate, routing } };
    const onReport = (told: PlanScenarioResponse | Retry) =>
      'reason' in told ? onRetry(told) : emit(told);
    await inOwnThread(thread, call, onReport, signal);
  };
  return { answer, gauges: [counter], dispose: () => planner.close() };
}

function given(planner: Planner): { answer: Answer } {
  return { answer: (...call) => blaming('planner', () => answerRun(planner, ...call)) };
}

export function startManager(settings: ManagerSettings): Promise<RunningService> {
  const admission = new Admission(
    settings.maxRuns ?? DEFAULT_MAX_RUNS,
    settings.maxQueue ?? DEFAULT_MAX_QUEUE,
  );
  const { answer, ...parts } = 'planner' in settings ? given(settings.planner) : ownLoop(settings);
  return startServer(settings, {
    definition: ManagerServiceDefinition,
    implementation: {
      // A run whose time has all gone in the queue goes ahead, for a rough plan.
      planScenario: (request, { runId, signal: cancelled }) =>
        streamOf<PlanScenarioResponse>((emit, signal) => {
          const call = { request, runId, arrived: Date.now() };
          return admission.run(
            signal,
            () => answer(call, emit, signal),
            request.options?.timeLimitSeconds,
          );
        }, cancelled),
    },
    descriptors: DESCRIPTORS,
    admission,
    ...parts,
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
