import {
  allocate,
  exportModel,
  type Finding,
  type Task,
  type TaskResult,
} from '@standplan/allocation';
import {
  decodeAllocateRequest,
  decodeExportRequest,
  encodeAllocation,
  encodeCandidate,
  type AllocateRequest,
  type AllocateResponse,
  type ExportModelRequest,
} from '@standplan/contracts';
import { timeLeft, type Candidate, type GateOptimiser } from '@standplan/domain';
import type { WorkerPool } from '@standplan/service';

/** A request as it came, at the instant `arrived`. */
export interface AllocateCall {
  readonly request: AllocateRequest;
  readonly arrived: number;
}

export type GateWork =
  | ({ readonly kind: 'allocate' } & AllocateCall)
  | { readonly kind: 'export'; readonly request: ExportModelRequest };
export type TaskPool = WorkerPool<Task, TaskResult, Finding>;

export async function answerAllocate(
  optimiser: GateOptimiser,
  { request, arrived }: AllocateCall,
  emit: (response: AllocateResponse) => void,
  signal: AbortSignal,
): Promise<void> {
  const { problem, options } = decodeAllocateRequest(request);
  const timeLimit = timeLeft(options.timeLimit, arrived);
  const onProgress = (candidate: Candidate) =>
    emit({ event: { $case: 'progress', value: encodeCandidate(candidate) } });
  const allocation = await optimiser.allocate(
    problem,
    { ...options, timeLimit },
    { signal, onProgress },
  );
  emit({ event: { $case: 'result', value: encodeAllocation(allocation) } });
}

/** Builds the model on this thread, and has the pool do the tasks. Gives the file of an export. */
export async function conduct(
  pool: TaskPool,
  work: GateWork,
  emit: (response: AllocateResponse) => void,
  signal: AbortSignal,
): Promise<Uint8Array> {
  const runner = pool.run.bind(pool);
  if (work.kind === 'export') {
    const { problem, options } = decodeExportRequest(work.request);
    return exportModel(problem, options, runner, signal);
  }
  await answerAllocate(
    { allocate: (problem, options, control) => allocate(problem, options, control, runner) },
    work,
    emit,
    signal,
  );
  return new Uint8Array();
}
