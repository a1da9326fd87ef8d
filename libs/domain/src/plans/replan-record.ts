/** The stands that an aircraft is on in turn: one, unless it is towed. Null where it has none. */
export type Itinerary = readonly (string | null)[];

export const describeItinerary = (stands: Itinerary) =>
  stands.map((stand) => stand ?? 'none').join(' > ');

/** A difference between the published plan and the new one. */
export interface Change {
  readonly id: string;
  readonly kind: 'moved' | 'new' | 'cancelled';
  /** Empty for a new stay. */
  readonly from: Itinerary;
  /** Empty for a cancelled stay. */
  readonly to: Itinerary;
  readonly reason: string;
}

/** Something that no plan can mend, because the aircraft can no longer move. */
export interface Alert {
  readonly stays: readonly string[];
  readonly message: string;
}

export interface ReplanRecord {
  readonly changes: readonly Change[];
  readonly alerts: readonly Alert[];
  /** How many stays could not be moved. */
  readonly frozen: number;
}
