import { PlanView, stayName, sum, type ApronPlan, type StandProblem } from '@standplan/domain';
import { DEFAULT_DELAY_MODEL, DelayStream, type DelayModel } from './delay-model';
import { Replay } from './replay';

export interface SimulationOptions {
  /** At least 30, for the intervals to hold. */
  readonly runs: number;
  readonly seed: number;
  readonly model: DelayModel;
}

export const MIN_RUNS = 30;
export const DEFAULT_SIMULATION: SimulationOptions = {
  runs: 1000,
  seed: 1,
  model: DEFAULT_DELAY_MODEL,
};

/** For the whole schedule, in one run. */
export interface Estimate {
  readonly mean: number;
  /** The 95% confidence interval of the mean. */
  readonly low: number;
  readonly high: number;
  /** One run in twenty is worse than this. */
  readonly percentile95: number;
}

export interface StayRisk {
  readonly id: string;
  readonly name: string;
  /** The share of runs in which it has a clash. */
  readonly chance: number;
  readonly waitingMinutes: number;
}

export interface Simulation {
  /** Aircraft that find their stand in use, blocked or closed, or are still on it when it closes. */
  readonly clashes: Estimate;
  readonly waitingMinutes: Estimate;
  /** Those that ever wait, the longest waits first. */
  readonly stays: readonly StayRisk[];
  /** Stays without a stand, which are not simulated. */
  readonly leftOut: number;
}

const Z_95 = 1.96;

function estimate(samples: Float64Array): Estimate {
  const { length } = samples;
  const mean = sum(samples) / length;
  const variance = sum(samples.map((value) => (value - mean) ** 2)) / (length - 1);
  const margin = Z_95 * Math.sqrt(variance / length);
  return {
    mean,
    low: Math.max(0, mean - margin),
    high: mean + margin,
    percentile95: samples.toSorted()[Math.ceil(0.95 * length) - 1],
  };
}

/** Replays a plan under random delays. */
export function simulate(
  problem: StandProblem,
  plan: ApronPlan,
  { runs, seed, model }: SimulationOptions = DEFAULT_SIMULATION,
): Simulation {
  const replay = new Replay(PlanView.of(problem, plan), model);
  const streams = replay.stays.map(({ id }) => new DelayStream(model, id, seed));
  const [clashes, waiting] = [new Float64Array(runs), new Float64Array(runs)];
  const risks = replay.stays.map((stay) => ({ stay, runs: 0, lastRun: -1, minutes: 0 }));
  for (let run = 0; run < runs; run++) {
    replay.run(
      streams.map((stream) => stream.next()),
      (aircraft, minutes) => {
        clashes[run]++;
        waiting[run] += minutes;
        const risk = risks[aircraft];
        if (risk.lastRun < run) risk.runs++;
        risk.lastRun = run;
        risk.minutes += minutes;
      },
    );
  }
  return {
    clashes: estimate(clashes),
    waitingMinutes: estimate(waiting),
    stays: risks
      .filter((risk) => risk.runs > 0)
      .map((risk) => ({
        id: risk.stay.id,
        name: stayName(risk.stay),
        chance: risk.runs / runs,
        waitingMinutes: risk.minutes / runs,
      }))
      .sort((a, b) => b.waitingMinutes - a.waitingMinutes),
    leftOut: problem.stays.length - replay.stays.length,
  };
}
