import {
  DEFAULT_METHOD_OPTIONS,
  seconds,
  type Allocation,
  type AllocationOptions,
  type Candidate,
  type MethodOptions,
  type StandProblem,
} from '@standplan/domain';
import * as wire from '../generated/standplan/v1/gate_service';
import { enumCodec, known, optionalInRange, present } from './checks';
import { decodeCombination, decodePlan, encodeCombination, encodePlan } from './plan';
import { decodeStandProblem, encodeStandProblem } from './stand-problem';

const MAX_EFFORT = 1e4;

const method = enumCodec(
  'method',
  { auto: wire.Method.METHOD_AUTO, search: wire.Method.METHOD_SEARCH, exact: wire.Method.METHOD_EXACT },
  DEFAULT_METHOD_OPTIONS.method,
);
const solver = enumCodec('solver', { highs: wire.Solver.SOLVER_HIGHS, jslp: wire.Solver.SOLVER_JSLP }, DEFAULT_METHOD_OPTIONS.solver);

export const encodeMethodOptions = (options: MethodOptions): wire.MethodOptions => ({
  method: method.encode(options.method),
  solver: solver.encode(options.solver),
  seed: options.seed,
});

export const decodeMethodOptions = (options = wire.MethodOptions.create()): MethodOptions => ({
  method: method.decode(options.method),
  solver: solver.decode(options.solver),
  seed: options.seed ?? DEFAULT_METHOD_OPTIONS.seed,
});

export function decodeTimeLimit(value: number | undefined) {
  const limit = optionalInRange('time_limit_seconds', value, 0, Number.MAX_SAFE_INTEGER);
  return limit === undefined ? undefined : seconds(limit);
}

export const encodeAllocateRequest = (problem: StandProblem, options: AllocationOptions): wire.AllocateRequest => ({
  problem: encodeStandProblem(problem),
  options: encodeMethodOptions(options),
  timeLimitSeconds: options.timeLimit,
  effort: options.effort,
  combinations: (options.combinations ?? []).map(encodeCombination),
  start: options.start && encodePlan(options.start),
});

export function decodeAllocateRequest(request: wire.AllocateRequest): { problem: StandProblem; options: AllocationOptions } {
  const problem = decodeStandProblem(present('problem', request.problem));
  const stays = new Set(problem.stays.map(({ id }) => id));
  const stands = new Set(problem.stands.map(({ name }) => name));
  for (const member of request.combinations.flatMap(({ members }) => members)) {
    known('in a combination, stay', member.stay, stays);
    for (const stand of member.stands) known('in a combination, stand', stand, stands);
  }
  const options = {
    ...decodeMethodOptions(request.options),
    timeLimit: decodeTimeLimit(request.timeLimitSeconds),
    effort: optionalInRange('effort', request.effort, 0, MAX_EFFORT),
    combinations: request.combinations.map(decodeCombination),
    start: request.start && decodePlan(request.start),
  };
  return { problem, options };
}

export const encodeCandidate = ({ plan, objective }: Candidate): wire.Candidate => ({ plan: encodePlan(plan), objective });

export const decodeCandidate = ({ plan, objective }: wire.Candidate): Candidate => ({
  plan: decodePlan(present('plan', plan)),
  objective,
});

export const encodeAllocation = (allocation: Allocation): wire.Allocation => ({
  best: encodeCandidate(allocation),
  lowerBound: allocation.lowerBound,
  finished: allocation.finished,
});

export const decodeAllocation = ({ best, lowerBound, finished }: wire.Allocation): Allocation => ({
  ...decodeCandidate(present('best', best)),
  lowerBound,
  finished,
});
