import {
  decodeAllocation,
  decodeCandidate,
  encodeAllocateRequest,
  encodeExportRequest,
  GateServiceDefinition,
} from '@standplan/contracts';
import type {
  Allocation,
  AllocationControl,
  AllocationOptions,
  ExportOptions,
  GateOptimiser,
  StandProblem,
} from '@standplan/domain';
import { Connection } from './connection';

export class GateClient extends Connection<GateServiceDefinition> implements GateOptimiser {
  constructor(address: string) {
    super('gate service', GateServiceDefinition, address);
  }

  async allocate(
    problem: StandProblem,
    options: AllocationOptions,
    { signal, onProgress }: AllocationControl = {},
  ): Promise<Allocation> {
    let result: Allocation | undefined;
    try {
      for await (const { event } of this.stub.allocate(encodeAllocateRequest(problem, options), {
        signal,
      })) {
        if (event?.$case === 'progress') onProgress?.(decodeCandidate(event.value));
        else if (event?.$case === 'result') result = decodeAllocation(event.value);
      }
    } catch (error) {
      throw this.failure(error);
    }
    if (!result) throw this.endedEarly();
    return result;
  }

  async exportModel(
    problem: StandProblem,
    options: ExportOptions,
    signal?: AbortSignal,
  ): Promise<Uint8Array> {
    const pieces: Uint8Array[] = [];
    try {
      for await (const { piece } of this.stub.exportModel(encodeExportRequest(problem, options), {
        signal,
      }))
        pieces.push(piece);
    } catch (error) {
      throw this.failure(error);
    }
    return Buffer.concat(pieces);
  }
}
