import {
  allocate,
  exportModel,
  THREADS,
  type Finding,
  type Task,
  type TaskResult,
  type TaskRunner,
} from '@standplan/allocation';
import {
  decodeAllocateRequest,
  decodeExportRequest,
  DESCRIPTORS,
  encodeAllocation,
  encodeCandidate,
  GateServiceDefinition,
  type AllocateResponse,
  type GateServiceImplementation,
} from '@standplan/contracts';
import { seconds, streamOf, type Candidate } from '@standplan/domain';
import {
  Admission,
  DEFAULT_MAX_QUEUE,
  serviceCommand,
  startServer,
  WorkerPool,
  workersOption,
  type RunningService,
  type ServerSettings,
  type WorkerSettings,
} from '@standplan/service';

const PIECE_BYTES = 1024 * 1024;

const implementation = (runner: TaskRunner, admission: Admission): GateServiceImplementation => ({
  allocate: (request, context) =>
    streamOf<AllocateResponse>(async (emit, signal) => {
      const arrived = Date.now();
      const { problem, options } = decodeAllocateRequest(request);
      const onProgress = (candidate: Candidate) =>
        emit({ event: { $case: 'progress', value: encodeCandidate(candidate) } });
      const work = () => {
        const timeLimit =
          options.timeLimit === undefined
            ? undefined
            : seconds(options.timeLimit - (Date.now() - arrived) / 1000);
        return allocate(problem, { ...options, timeLimit }, { signal, onProgress }, runner);
      };
      emit({
        event: {
          $case: 'result',
          value: encodeAllocation(await admission.run(signal, work, options.timeLimit)),
        },
      });
    }, context.signal),

  async *exportModel(request, { signal }) {
    const { problem, options } = decodeExportRequest(request);
    const file = await admission.run(signal, () => exportModel(problem, options, runner, signal));
    for (let start = 0; start < file.length; start += PIECE_BYTES)
      yield { piece: file.subarray(start, start + PIECE_BYTES) };
  },
});

export function startGateService(
  settings: ServerSettings & WorkerSettings = {},
): Promise<RunningService> {
  const pool = new WorkerPool<Task, TaskResult, Finding>(
    new URL('gate-worker.js', import.meta.url),
    THREADS,
    settings,
  );
  // An allocation keeps all its threads busy, so more at once would only hold each other up.
  const admission = new Admission(
    Math.ceil(pool.size / THREADS),
    settings.maxQueue ?? DEFAULT_MAX_QUEUE,
  );
  return startServer(settings, {
    definition: GateServiceDefinition,
    implementation: implementation(pool.run.bind(pool), admission),
    descriptors: DESCRIPTORS,
    admission,
    gauges: [pool.gauge],
    dispose: () => pool.close(),
  });
}

export const gateCommand = () =>
  serviceCommand({
    name: 'gate',
    title: 'gate service',
    defaultPort: 50051,
    options: [workersOption()],
    start: startGateService,
  });
