import type { Stay, StayDelays } from '../problem/stay';
import { normalQuantile } from './normal';

/** Delays as assumed where none have been observed. All in minutes; docs/delays.md describes them. */
export interface DelayModel {
  /** The mean and standard deviation of on-block against the schedule. Early is negative. */
  readonly arrivalMean: number;
  readonly arrivalSpread: number;
  /** The mean of a departure's own delay, on top of what a late arrival causes. */
  readonly departureMean: number;
  /** The shortest turnaround of the smallest aircraft. Each size group adds `turnaroundPerSize`. */
  readonly turnaround: number;
  readonly turnaroundPerSize: number;
}

export const TYPICAL: DelayModel = {
  arrivalMean: 5,
  arrivalSpread: 20,
  departureMean: 8,
  turnaround: 20,
  turnaroundPerSize: 5,
};

/** The shape of the log-normal that arrivals follow: few are very early, and some are very late. */
const SIGMA = 0.6;
const LOG_NORMAL_MEAN = Math.exp(SIGMA ** 2 / 2);
const LOG_NORMAL_SPREAD = LOG_NORMAL_MEAN * Math.sqrt(Math.exp(SIGMA ** 2) - 1);

/** `normal` is a standard normal amount. */
export const arrivalDelay = (model: DelayModel, normal: number) =>
  model.arrivalMean +
  (model.arrivalSpread * (Math.exp(SIGMA * normal) - LOG_NORMAL_MEAN)) / LOG_NORMAL_SPREAD;

/** Exponential. `uniform` is from 0 up to 1. */
export const ownDepartureDelay = (model: DelayModel, uniform: number) =>
  -model.departureMean * Math.log(1 - uniform);

export const turnaroundOf = (model: DelayModel, size: number) =>
  model.turnaround + model.turnaroundPerSize * (size - 1);

/** How much of an arrival's delay its time on the ground cannot make up. */
export const knockOn = (arrival: number, groundMinutes: number, size: number) =>
  Math.max(0, arrival - Math.max(0, groundMinutes - turnaroundOf(TYPICAL, size)));

/** Fills the gaps between a list's delays, or a conflict would hang on the exact minutes of a few. */
export const SMOOTHING_MINUTES = 3;

/** Its multiples spread evenly over the unit interval, in an order unrelated to theirs. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Gives a stay so many evenly spread days of `TYPICAL`. */
export function typicalDelays(count = 100): (stay: Stay) => StayDelays {
  const arrival = Array.from({ length: count }, (_, index) =>
    Math.round(arrivalDelay(TYPICAL, normalQuantile((index + 0.5) / count))),
  );
  return ({ onBlock, offBlock, size }) => ({
    arrival,
    departure: arrival.map((delay, index) =>
      Math.round(
        knockOn(delay, offBlock - onBlock, size) +
          ownDepartureDelay(TYPICAL, ((index + 0.5) * GOLDEN) % 1),
      ),
    ),
    spread: SMOOTHING_MINUTES,
  });
}
