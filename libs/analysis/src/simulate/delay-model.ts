import { Random } from '@standplan/domain';

/** All in minutes. docs/on-the-day.md describes the model. */
export interface DelayModel {
  /** The mean and standard deviation of on-block against the schedule. Early is negative. */
  readonly arrivalMean: number;
  readonly arrivalSpread: number;
  /** The mean of a departure's own delay, on top of what a late arrival causes. */
  readonly departureMean: number;
  /** The shortest turnaround of the smallest aircraft. Each size group adds `turnaroundPerSize`. */
  readonly turnaround: number;
  readonly turnaroundPerSize: number;
  /** From off-block until the next aircraft can come in. */
  readonly clearing: number;
}

export const DEFAULT_DELAY_MODEL: DelayModel = {
  arrivalMean: 5,
  arrivalSpread: 20,
  departureMean: 8,
  turnaround: 20,
  turnaroundPerSize: 5,
  clearing: 5,
};

/** The shape of the log-normal that arrivals follow: few are very early, and some are very late. */
const SIGMA = 0.6;
const LOG_NORMAL_MEAN = Math.exp(SIGMA ** 2 / 2);
const LOG_NORMAL_SPREAD = LOG_NORMAL_MEAN * Math.sqrt(Math.exp(SIGMA ** 2) - 1);

/** FNV-1a. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash >>> 0;
}

/** One stay's delays, run after run. They depend on its id and the seed alone, so every plan meets the same days. */
export class DelayStream {
  private readonly random: Random;

  constructor(
    private readonly model: DelayModel,
    stay: string,
    seed: number,
  ) {
    this.random = new Random(hashOf(`${seed} ${stay}`));
  }

  next(): { arrival: number; departure: number } {
    const { random, model } = this;
    const exponential = () => -Math.log(1 - random.next());
    // Box and Muller's transform.
    const normal = Math.sqrt(2 * exponential()) * Math.cos(2 * Math.PI * random.next());
    const standardised = (Math.exp(SIGMA * normal) - LOG_NORMAL_MEAN) / LOG_NORMAL_SPREAD;
    return {
      arrival: model.arrivalMean + model.arrivalSpread * standardised,
      departure: model.departureMean * exponential(),
    };
  }
}
