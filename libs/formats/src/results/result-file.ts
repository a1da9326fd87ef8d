import {
  provesOptimal,
  scoreInScenario,
  type PlanningOutcome,
  type PlanningOptions,
} from '@standplan/domain';
import { createHash } from 'node:crypto';
import type { LoadedScenario } from '../scenario/load-scenario';
import { writeOutputs, type Outputs } from './output-folder';
import { formatPlan } from './plan-file';
import { formatRoutes } from './routes-file';

export const RESULT_FORMAT_VERSION = 1;
export const RESULT_FILES = ['plan.csv', 'routes.csv', 'result.json'] as const;

export interface Run {
  readonly loaded: LoadedScenario;
  readonly options: PlanningOptions;
  readonly outcome: PlanningOutcome;
  readonly seconds: number;
  readonly runId: string;
}

/** Changes with anything that could change the results: the data as read, and the options. */
export const fingerprintOf = ({ scenario, timeZone }: LoadedScenario, options: PlanningOptions) =>
  createHash('sha256')
    .update(JSON.stringify([scenario, [...scenario.runwayNodes], timeZone.name, options]))
    .digest('hex');

/** The content of `result.json`. */
export function resultOf({ loaded, options, outcome, seconds, runId }: Run) {
  const { solution, baseline, stopReason, rounds } = outcome;
  // Sums in another order may differ in the last digit; a bound never exceeds a plan's cost.
  const lowerBound =
    baseline?.lowerBound === undefined
      ? undefined
      : Math.min(baseline.lowerBound, solution.standCost);
  return {
    formatVersion: RESULT_FORMAT_VERSION,
    scenario: loaded.name,
    status: provesOptimal(lowerBound, solution.cost) ? 'optimal' : 'feasible',
    cost: solution.cost,
    standCost: solution.standCost,
    lowerBound: lowerBound ?? null,
    terms: solution.terms,
    delayMinutes: solution.delayMinutes,
    delays: solution.routes
      ? scoreInScenario(loaded.scenario, solution.plan, solution.routes).delays
      : [],
    weights: loaded.scenario.weights,
    stays: loaded.scenario.stays.length,
    routed: solution.routes !== undefined,
    stopReason,
    withoutFeedback: baseline
      ? {
          cost: baseline.cost,
          standCost: baseline.standCost,
          terms: baseline.terms,
          delayMinutes: baseline.delayMinutes,
        }
      : null,
    seededCombinations: outcome.seededCombinations,
    iterations: rounds,
    options,
    seconds,
    runId,
    fingerprint: fingerprintOf(loaded, options),
  };
}
export type Result = ReturnType<typeof resultOf>;

/** `result.json` goes last, so a folder with a new one has the rest new too. */
export async function writeResults(
  folder: string,
  run: Run,
  more: (result: Result) => Promise<Outputs> | Outputs = () => ({}),
): Promise<Result> {
  const { scenario, timeZone } = run.loaded;
  const { plan, routes } = run.outcome.solution;
  const result = resultOf(run);
  await writeOutputs(folder, {
    ...(await more(result)),
    'plan.csv': formatPlan(scenario, plan, timeZone),
    'routes.csv': routes ? formatRoutes(routes, result.delays) : null,
    'result.json': `${JSON.stringify(result, null, 2)}\n`,
  } satisfies Record<(typeof RESULT_FILES)[number], unknown>);
  return result;
}
