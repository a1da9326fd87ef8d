import { THREADS } from '@standplan/allocation';
import {
  DESCRIPTORS,
  GateServiceDefinition,
  type AllocateResponse,
  type GateServiceImplementation,
} from '@standplan/contracts';
import { ServiceError, streamOf, type GateOptimiser } from '@standplan/domain';
import {
  Admission,
  blaming,
  busyGauge,
  DEFAULT_MAX_QUEUE,
  inOwnThread,
  isLarge,
  serviceCommand,
  startServer,
  WorkerPool,
  workersOf,
  workersOption,
  type RunningService,
  type ServerSettings,
  type WorkerSettings,
} from '@standplan/service';
import { answerAllocate, conduct, type GateWork, type TaskPool } from './gate-calls';

const PIECE_BYTES = 1024 * 1024;

export interface GateSettings extends ServerSettings, WorkerSettings {
  /** Is served in place of Standplan's own, on this thread. */
  readonly optimiser?: GateOptimiser;
}

/** What does the work. `run` gives the file of an export. */
interface Engine {
  run(
    work: GateWork,
    emit: (response: AllocateResponse) => void,
    signal: AbortSignal,
  ): Promise<Uint8Array>;
  busy(): number;
  close(): Promise<void> | void;
}

function own(settings: GateSettings): Engine {
  const pool: TaskPool = new WorkerPool('gate-worker.js', THREADS, settings);
  const threads = Math.min(THREADS, pool.size);
  let apart = 0;
  return {
    async run(work, emit, signal) {
      const combinations = work.kind === 'allocate' ? work.request.combinations.length : 0;
      if (!isLarge(work.request.problem, combinations)) return conduct(pool, work, emit, signal);
      apart++;
      return inOwnThread<Uint8Array>(
        { ...settings, script: 'gate-conductor.js', data: threads },
        work,
        emit,
        signal,
      ).finally(() => apart--);
    },
    busy: () => pool.busy + apart * threads,
    close: () => pool.close(),
  };
}

const given = (optimiser: GateOptimiser): Engine => ({
  async run(work, emit, signal) {
    if (work.kind === 'export') throw new ServiceError('Its optimiser has no model to export.');
    await blaming('gate optimiser', () => answerAllocate(optimiser, work, emit, signal));
    return new Uint8Array();
  },
  busy: () => 0,
  close: () => {},
});

const implementation = (engine: Engine, admission: Admission): GateServiceImplementation => ({
  allocate: (request, context) =>
    streamOf<AllocateResponse>(async (emit, signal) => {
      const work = { kind: 'allocate', request, arrived: Date.now() } as const;
      await admission.run(signal, () => engine.run(work, emit, signal), request.timeLimitSeconds);
    }, context.signal),

  async *exportModel(request, { signal }) {
    const file = await admission.run(signal, () =>
      engine.run({ kind: 'export', request }, () => {}, signal),
    );
    for (let start = 0; start < file.length; start += PIECE_BYTES)
      yield { piece: file.subarray(start, start + PIECE_BYTES) };
  },
});

export function startGateService(settings: GateSettings = {}): Promise<RunningService> {
  // An allocation keeps all its threads busy, so more at once would only hold each other up.
  const calls = Math.ceil(workersOf(settings) / THREADS);
  const engine = settings.optimiser ? given(settings.optimiser) : own(settings);
  const admission = new Admission(calls, settings.maxQueue ?? DEFAULT_MAX_QUEUE);
  return startServer(settings, {
    definition: GateServiceDefinition,
    implementation: implementation(engine, admission),
    descriptors: DESCRIPTORS,
    admission,
    gauges: [busyGauge(() => engine.busy())],
    dispose: () => engine.close(),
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
