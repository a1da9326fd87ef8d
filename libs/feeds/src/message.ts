import type { Facts } from '@standplan/analysis';
import type { FlightKind } from '@standplan/domain';

/** One thing that a message may be about, with what it then says. */
export interface Subject {
  /** A stay's id, or else the number of one of its flights. */
  readonly name: string;
  /** Absent: `name` is an id. */
  readonly kind?: FlightKind;
  /** The flight's other end. */
  readonly airport?: string;
  /** Where its block time must lie, and the time that it is likely nearest to. Absent: around now. */
  readonly window?: { readonly from: number; readonly until: number; readonly near: number };
  readonly facts: Facts;
  /** A type still needs its size, which the day's own types may give. */
  readonly aircraft?: {
    readonly type?: string;
    readonly size?: number;
    readonly ofDeparture?: boolean;
  };
}

/** One update as it came, before it is matched to a stay. */
export interface Message {
  /** The start of its text, or what names it, for a person to find it by. */
  readonly text: string;
  /** When it was sent, in milliseconds since 1970. */
  readonly stamp?: number;
  /** None in a message that only tells the time. */
  readonly subjects: readonly Subject[];
  /** Why it cannot be used at all. */
  readonly fault?: string;
  /** The names of the fields that mean nothing here. */
  readonly unused?: readonly string[];
}
