import type { FlightKind } from '../problem/flight';
import type { StandSequence } from './itinerary';

/** A flight whose passengers must be told of another stand. */
export interface FlightChange {
  readonly kind: FlightKind;
  /** Its number, or else the id of its stay. */
  readonly name: string;
  readonly from: string | null;
  readonly to: string | null;
}

/** A difference between the published plan and the new one. */
export interface Change {
  readonly id: string;
  /** What people call the stay. Absent: its id. */
  readonly name?: string;
  /** `retimed`: the same stands, with a tow at another time. */
  readonly kind: 'moved' | 'new' | 'cancelled' | 'retimed';
  /** Empty for a new stay. Where only the departing flight has changed stand, these are its stands. */
  readonly from: StandSequence;
  /** Empty for a cancelled stay. */
  readonly to: StandSequence;
  readonly flights?: readonly FlightChange[];
  readonly reason: string;
}

/** Something that no plan can mend, and that a person must look at. */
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

/** Files list these alone as changes. A tow at another time concerns the crews, and no passenger. */
export const changesStand = ({ kind }: Change) => kind !== 'retimed';
