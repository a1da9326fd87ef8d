import { sum } from '@standplan/domain';

/** For the whole schedule, in one run. */
export interface Estimate {
  readonly mean: number;
  /** The 95% confidence interval of the mean. */
  readonly low: number;
  readonly high: number;
  /** One run in twenty is worse than this. */
  readonly percentile95: number;
}

const Z_95 = 1.96;

export function estimate(samples: readonly number[]): Estimate {
  const { length } = samples;
  const mean = sum(samples) / length;
  const variance = sum(samples.map((value) => (value - mean) ** 2)) / Math.max(1, length - 1);
  const margin = Z_95 * Math.sqrt(variance / length);
  return {
    mean,
    low: Math.max(0, mean - margin),
    high: mean + margin,
    percentile95: samples.toSorted((a, b) => a - b)[Math.ceil(0.95 * length) - 1],
  };
}
