import {
  InputError,
  ServiceError,
  type GateOptimiser,
  type RouteOptimiser,
} from '@standplan/domain';
import { within } from '../within';
import type { Check } from './check';
import { GATE_CHECKS } from './gate-checks';
import { ROUTER_CHECKS } from './router-checks';

export interface CheckResult {
  readonly name: string;
  /** Empty when the check passed. */
  readonly faults: readonly string[];
}

export interface ConformanceOptions {
  /** For each check. */
  readonly timeoutSeconds?: number;
}

export const DEFAULT_CHECK_SECONDS = 20;
const LONGEST_FAULT = 300;

async function* results<Subject>(
  checks: readonly Check<Subject>[],
  subject: Subject,
  timeout = DEFAULT_CHECK_SECONDS,
): AsyncGenerator<CheckResult> {
  for (const { name, run } of checks) {
    const faults = await within(timeout, new AbortController().signal, (signal) =>
      run({ ...subject, signal }),
    ).catch((error: unknown) => {
      if (error instanceof InputError) return [`it refuses a valid request: ${error.message}`];
      if (error instanceof ServiceError && !error.unreachable) return [error.message];
      throw error;
    });
    const found = (faults ?? [`no answer in ${timeout} s`]).map((fault) =>
      fault.slice(0, LONGEST_FAULT),
    );
    yield { name, faults: [...new Set(found)] };
  }
}

/** Tests a router against the contract, on a small synthetic airport. */
export const routerConformance = (
  optimiser: RouteOptimiser,
  { router = '', timeoutSeconds }: ConformanceOptions & { readonly router?: string } = {},
) => results(ROUTER_CHECKS, { optimiser, router }, timeoutSeconds);

/** Tests a gate service against the contract, on tiny synthetic days. */
export const gateConformance = (
  optimiser: GateOptimiser,
  { timeoutSeconds }: ConformanceOptions = {},
) => results(GATE_CHECKS, { optimiser }, timeoutSeconds);
