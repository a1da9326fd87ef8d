import type { Minutes } from '../support/units';

/** From one instant up to, but not including, another. */
export interface Period {
  readonly from: Minutes;
  readonly until: Minutes;
}

/** A time in which a stand or a taxiway cannot be used. */
export interface Closure extends Period {
  /** Shown to the planner. May be empty. */
  readonly reason: string;
  /** For a stand: no aircraft may come in or be towed on, but one that is there may stay and leave. */
  readonly arrivalsOnly?: boolean;
}

export const overlap = (a: Period, b: Period) => a.from < b.until && b.from < a.until;
