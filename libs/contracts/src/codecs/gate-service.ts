import {
  inParts,
  overLimits,
  seconds,
  throwIfAny,
  type Allocation,
  type AllocationOptions,
  type Candidate,
  type ExportOptions,
  type StandProblem,
} from '@standplan/domain';
import * as wire from '../generated/standplan/v1/gate_service';
import { enumCodec, known, optionalInRange, present } from './checks';
import { decodeMethodOptions, encodeMethodOptions, formulation } from './method-options';
import { decodePrices, encodePrices } from './movement-prices';
import { decodeCombination, decodePlan, encodeCombination, encodePlan } from './plan';
import { decodeStandProblem, encodeStandProblem } from './stand-problem';

const MAX_EFFORT = 1e4;

export const decodeEffort = (effort?: number) => optionalInRange('effort', effort, 0, MAX_EFFORT);

export function decodeTimeLimit(value: number | undefined) {
  const limit = optionalInRange('time_limit_seconds', value, 0, Number.MAX_SAFE_INTEGER);
  return limit === undefined ? undefined : seconds(limit);
}

export const encodeAllocateRequest = (
  problem: StandProblem,
  options: AllocationOptions,
): wire.AllocateRequest => ({
  problem: encodeStandProblem(problem),
  options: encodeMethodOptions(options),
  timeLimitSeconds: options.timeLimit,
  effort: options.effort,
  combinations: (options.combinations ?? []).map(encodeCombination),
  prices: options.prices && encodePrices(options.prices),
  start: options.start && encodePlan(options.start),
});

export function decodeAllocateRequest(request: wire.AllocateRequest): {
  problem: StandProblem;
  options: AllocationOptions;
} {
  const problem = decodeStandProblem(present('problem', request.problem));
  throwIfAny(overLimits({ combinations: request.combinations.length }));
  const stays = new Set([...problem.stays, ...inParts(problem).stays].map(({ id }) => id));
  const stands = new Set(problem.stands.map(({ name }) => name));
  for (const member of request.combinations.flatMap(({ members }) => members)) {
    known('in a combination, stay', member.stay, stays);
    for (const stand of member.stands) known('in a combination, stand', stand, stands);
  }
  const options = {
    ...decodeMethodOptions(request.options),
    timeLimit: decodeTimeLimit(request.timeLimitSeconds),
    effort: decodeEffort(request.effort),
    combinations: request.combinations.map(decodeCombination),
    prices: request.prices && decodePrices(request.prices, stays, stands),
    start: request.start && decodePlan(request.start),
  };
  return { problem, options };
}

const modelFormat = enumCodec('format', {
  lp: wire.ModelFormat.MODEL_FORMAT_LP,
  mps: wire.ModelFormat.MODEL_FORMAT_MPS,
});

export const encodeExportRequest = (
  problem: StandProblem,
  options: ExportOptions,
): wire.ExportModelRequest => ({
  problem: encodeStandProblem(problem),
  formulation: formulation.encode(options.formulation),
  format: modelFormat.encode(options.format),
});

export const decodeExportRequest = (
  request: wire.ExportModelRequest,
): { problem: StandProblem; options: ExportOptions } => ({
  problem: decodeStandProblem(present('problem', request.problem)),
  options: {
    formulation: formulation.decode(request.formulation),
    format: modelFormat.decode(request.format),
  },
});

export const encodeCandidate = ({ plan, objective }: Candidate): wire.Candidate => ({
  plan: encodePlan(plan),
  objective,
});

export const decodeCandidate = ({ plan, objective }: wire.Candidate): Candidate => ({
  plan: decodePlan(present('plan', plan)),
  objective,
});

export const encodeAllocation = (allocation: Allocation): wire.Allocation => ({
  best: encodeCandidate(allocation),
  lowerBound: allocation.lowerBound,
  finished: allocation.finished,
  notes: [...(allocation.notes ?? [])],
});

export const decodeAllocation = ({
  best,
  lowerBound,
  finished,
  notes,
}: wire.Allocation): Allocation => ({
  ...decodeCandidate(present('best', best)),
  lowerBound,
  finished,
  ...(notes.length > 0 && { notes }),
});
