import type { Minutes, Plan, Stay } from '@standplan/domain';

/** What was known of a stay when the plan was made. */
export type PublishedStay = Partial<Pick<Stay, 'onBlock' | 'offBlock' | 'size' | 'aircraftType'>>;

export interface ReplanRequest {
  readonly published: Plan;
  /** By id. With these, reasons can say what has changed, and room that a delay frees is used. */
  readonly publishedStays?: ReadonlyMap<string, PublishedStay>;
  /** Absent: nothing has begun. */
  readonly now?: Minutes;
  /** Aircraft due within this time stay put too. */
  readonly freezeMinutes?: number;
  /** Stays, or parts such as `ID#parking`, that keep their published stand whatever the time. */
  readonly held?: ReadonlySet<string>;
}
