import {
  decodeAllocation,
  decodeCandidate,
  encodeAllocateRequest,
  encodeExportRequest,
  GateServiceDefinition,
} from '@standplan/contracts';
import {
  timeLeft,
  type Allocation,
  type AllocationControl,
  type AllocationOptions,
  type CallControl,
  type Candidate,
  type ExportOptions,
  type GateOptimiser,
  type StandProblem,
} from '@standplan/domain';
import type { PeerSettings } from '@standplan/service';
import { Connection, deadlineFor } from './connection';

export class GateClient implements GateOptimiser {
  private readonly connection: Connection<GateServiceDefinition>;

  constructor(address: string, settings: PeerSettings = {}) {
    this.connection = new Connection('gate service', GateServiceDefinition, address, settings);
  }

  /** If a replica is lost, the next goes on from the best plan so far, in the time that is left. */
  allocate(
    problem: StandProblem,
    options: AllocationOptions,
    { onProgress, ...control }: AllocationControl = {},
  ): Promise<Allocation> {
    const began = Date.now();
    let best: Candidate | undefined;
    return this.connection.call(
      { ...control, seconds: deadlineFor(options.timeLimit) },
      async (stub, callOptions) => {
        const timeLimit = timeLeft(options.timeLimit, began);
        let result: Allocation | undefined;
        for await (const { event } of stub.allocate(
          encodeAllocateRequest(problem, {
            ...options,
            timeLimit,
            start: best?.plan ?? options.start,
          }),
          callOptions,
        )) {
          if (event?.$case === 'result') result = decodeAllocation(event.value);
          if (event?.$case !== 'progress') continue;
          const candidate = decodeCandidate(event.value);
          if (candidate.objective < (best?.objective ?? Infinity)) best = candidate;
          onProgress?.(candidate);
        }
        return result;
      },
    );
  }

  exportModel(
    problem: StandProblem,
    options: ExportOptions,
    control: CallControl = {},
  ): Promise<Uint8Array> {
    return this.connection.call(control, async (stub, callOptions) => {
      const pieces: Uint8Array[] = [];
      for await (const { piece } of stub.exportModel(
        encodeExportRequest(problem, options),
        callOptions,
      ))
        pieces.push(piece);
      return Buffer.concat(pieces);
    });
  }

  close(): void {
    this.connection.close();
  }
}
