import type { Minutes, MovementKind } from '@standplan/domain';
import type { Row } from '@standplan/tables';
import type { Traffic } from './columns/cell-values';

/** An arrival or a departure at the airport, from any kind of file. Unknown texts are empty. */
export interface Flight {
  readonly kind: MovementKind;
  readonly row: Row<never>;
  /** On-block or off-block. */
  readonly time: Minutes;
  /** The local date on which it is scheduled, in days since 1970. */
  readonly day: number;
  readonly id: string;
  readonly number: string;
  readonly airline: string;
  /** Whether the row names none, so that it is that of the flight number. */
  readonly airlineGuessed?: boolean;
  readonly aircraftType: string;
  /** As the row gives it, which overrides the type's. */
  readonly size?: number;
  /** By narrow or wide body, for when the type does not tell. */
  readonly bodySize?: number;
  readonly registration: string;
  /** The id or number of the other flight of its turnaround, or a value that the two share. */
  readonly link: string;
  /** The least time before the linked departure, in minutes. */
  readonly layover?: number;
  readonly stand: string;
  readonly pinnedStand: string;
  readonly terminal: string;
  /** The one at its other end. */
  readonly airport: string;
  readonly traffic?: Traffic;
  readonly needs: readonly string[];
  readonly tags: readonly string[];
  readonly runwayNode?: string;
  readonly towed?: boolean;
  readonly cancelled?: boolean;
  /** Marked as another airline's flight under a second number. */
  readonly codeshare?: boolean;
}

export const NO_DETAILS = {
  id: '',
  number: '',
  airline: '',
  aircraftType: '',
  registration: '',
  link: '',
  stand: '',
  pinnedStand: '',
  terminal: '',
  airport: '',
  needs: [],
  tags: [],
} as const;

/** An arrival and then its departure, or either alone. */
export type Visit = readonly [Flight] | Turnaround;
export type Turnaround = readonly [arrival: Flight, departure: Flight];

export const isTurnaround = (visit: Visit): visit is Turnaround => visit.length === 2;

/** Between the runway and the stand, for files that have only runway times. */
export const TAXI_MINUTES = { arrival: 5, departure: 10 } as const;

export const blockTimeOf = (runwayTime: number, kind: MovementKind) =>
  (runwayTime + (kind === 'arrival' ? TAXI_MINUTES.arrival : -TAXI_MINUTES.departure)) as Minutes;
