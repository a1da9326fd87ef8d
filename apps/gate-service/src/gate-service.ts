import {
  allocate,
  exportModel,
  type Finding,
  type Task,
  type TaskResult,
  type TaskRunner,
} from '@standplan/allocation';
import {
  decodeAllocateRequest,
  decodeExportRequest,
  encodeAllocation,
  encodeCandidate,
  GateServiceDefinition,
  type AllocateResponse,
  type GateServiceImplementation,
} from '@standplan/contracts';
import { streamOf, type Candidate } from '@standplan/domain';
import {
  serviceCommand,
  startServer,
  WorkerPool,
  type RunningService,
  type ServerSettings,
  type WorkerSettings,
} from '@standplan/service';

const PIECE_BYTES = 1024 * 1024;

const implementation = (runner: TaskRunner): GateServiceImplementation => ({
  allocate: (request, context) =>
    streamOf<AllocateResponse>(async (emit, signal) => {
      const { problem, options } = decodeAllocateRequest(request);
      const onProgress = (candidate: Candidate) =>
        emit({ event: { $case: 'progress', value: encodeCandidate(candidate) } });
      const allocation = await allocate(problem, options, { signal, onProgress }, runner);
      emit({ event: { $case: 'result', value: encodeAllocation(allocation) } });
    }, context.signal),

  async *exportModel(request, { signal }) {
    const { problem, options } = decodeExportRequest(request);
    const file = await exportModel(problem, options, runner, signal);
    for (let start = 0; start < file.length; start += PIECE_BYTES)
      yield { piece: file.subarray(start, start + PIECE_BYTES) };
  },
});

export function startGateService(
  settings: ServerSettings & WorkerSettings = {},
): Promise<RunningService> {
  const pool = new WorkerPool<Task, TaskResult, Finding>(
    settings.workerFile ?? new URL('gate-worker.js', import.meta.url),
    2,
  );
  return startServer(settings, {
    register: (server) => server.add(GateServiceDefinition, implementation(pool.run.bind(pool))),
    dispose: () => pool.close(),
  });
}

export const gateCommand = () =>
  serviceCommand({
    name: 'gate',
    title: 'gate service',
    defaultPort: 50051,
    start: startGateService,
  });
