// The entry `standplan/testing`. It needs no test runner.
import {
  gateConformance,
  routerConformance,
  type CheckResult,
  type ConformanceOptions,
} from '@standplan/coordination';
import type { GateOptimiser, RouteOptimiser } from '@standplan/domain';

export {
  apronPlanOf,
  at,
  fakeGate,
  fakeManager,
  fakeRouter,
  fourStands,
  layoutOf,
  only,
  planOf,
  scenarioOf,
  stand,
  stay,
  twoLanes,
} from '@standplan/fixtures';

async function failed(results: AsyncIterable<CheckResult>): Promise<CheckResult[]> {
  const all: CheckResult[] = [];
  for await (const result of results) if (result.faults.length > 0) all.push(result);
  return all;
}

/** The checks of `standplan conformance` that a router fails. */
export const checkRouter = (
  routing: RouteOptimiser,
  options?: ConformanceOptions & { readonly router?: string },
) => failed(routerConformance(routing, options));

/** Those that a gate service fails. */
export const checkGate = (gate: GateOptimiser, options?: ConformanceOptions) =>
  failed(gateConformance(gate, options));
