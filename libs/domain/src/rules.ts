import { metres, minutes, type Metres, type Minutes } from './units';

export interface StandRules {
  readonly minGapMinutes: Minutes;
  readonly preferredGapMinutes: Minutes;
  readonly apronMarginMinutes: Minutes;
}

export interface TaxiRules {
  readonly taxiMarginMinutes: Minutes;
  readonly taxiSpeedKmh: number;
  readonly maxDetourPercent: number;
  /** Kept between taxiing aircraft by a router that delays them. */
  readonly separationMetres: Metres;
}

export type Rules = StandRules & TaxiRules;

export const DEFAULT_RULES: Rules = {
  minGapMinutes: minutes(15),
  preferredGapMinutes: minutes(60),
  apronMarginMinutes: minutes(5),
  taxiMarginMinutes: minutes(5),
  taxiSpeedKmh: 10,
  maxDetourPercent: 30,
  separationMetres: metres(60),
};

/** The values that each rule may take, both ends included. */
export const RULE_RANGES: Readonly<Record<keyof Rules, readonly [number, number]>> = {
  minGapMinutes: [0, 1440],
  preferredGapMinutes: [0, 1440],
  apronMarginMinutes: [0, 120],
  taxiMarginMinutes: [0, 120],
  taxiSpeedKmh: [1, 100],
  maxDetourPercent: [0, 1000],
  separationMetres: [0, 1000],
};

export const metresPerSecond = (rules: TaxiRules) => rules.taxiSpeedKmh / 3.6;

/** How many conflicts a delay counts as: one for each taxi margin, of at least a minute. */
export const severityOfDelay = (delayMinutes: number, rules: TaxiRules) =>
  delayMinutes / Math.max(1, rules.taxiMarginMinutes);
