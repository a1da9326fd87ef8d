import { InputError, ServiceError, type RouteOptimiser } from '@standplan/domain';
import { within } from '../within';
import { CHECKS } from './checks';

export interface CheckResult {
  readonly name: string;
  /** Empty when the check passed. */
  readonly faults: readonly string[];
}

/** Tests a router against the contract, on a small synthetic airport. Each check has `timeout` seconds. */
export async function* checkConformance(
  optimiser: RouteOptimiser,
  router: string,
  timeout: number,
): AsyncGenerator<CheckResult> {
  for (const { name, run } of CHECKS) {
    try {
      const faults = await within(timeout, new AbortController().signal, (signal) =>
        run({ optimiser, router, signal }),
      );
      yield { name, faults: [...new Set(faults ?? [`no answer in ${timeout} s`])] };
    } catch (error) {
      if (error instanceof InputError)
        yield { name, faults: [`it refuses a valid request: ${error.message}`] };
      else if (error instanceof ServiceError && !error.unreachable)
        yield { name, faults: [error.message] };
      else throw error;
    }
  }
}
