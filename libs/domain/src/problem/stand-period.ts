import type { Minutes } from '../support/units';
import type { Period } from './closure';
import type { FlightKind } from './flight';
import {
  flightName,
  flightsOf,
  needsOf,
  stayName,
  terminalOf,
  type Stay,
  type TowBar,
} from './stay';

/** The tow that a period begins with. */
export interface TowIn {
  readonly number: number;
  readonly begun?: boolean;
  readonly urgent?: boolean;
  /** All that stands against it, if that has been worked out already. */
  readonly bars?: readonly TowBar[];
}

/** A time that an aircraft spends on one stand: what rules bind and prices are put on. */
export interface StandPeriod extends Period {
  readonly stay: Stay;
  /** Whether the stay begins with it, and whether it ends with it. */
  readonly arrives: boolean;
  readonly departs: boolean;
  /** The stand is in use until the tow off it has ended. */
  readonly heldUntil: Minutes;
  readonly towIn?: TowIn;
  /** Those whose passengers use the stand. None while the aircraft is only parked. */
  readonly flights: readonly FlightKind[];
  /** That of each of these flights. */
  readonly terminals: readonly string[];
  readonly needs: readonly string[];
  /** How much of a cost that passengers cause falls on it. Those of a stay add up to 1. */
  readonly passengerShare: number;
  /** The stand that it must have, whatever the fit. */
  readonly pin?: string;
  /** An optimiser's part: the next may be on the same stand, and its stay has this period's pin alone. */
  readonly isPart?: boolean;
}

type Outline = Omit<StandPeriod, 'stay' | 'flights' | 'terminals' | 'needs' | 'passengerShare'>;

export const hasEnd = (period: Pick<StandPeriod, 'arrives' | 'departs'>, kind: FlightKind) =>
  kind === 'arrival' ? period.arrives : period.departs;

export function standPeriod(stay: Stay, outline: Outline): StandPeriod {
  const { from, until, heldUntil, arrives, departs, towIn, pin, isPart } = outline;
  const all = flightsOf(stay);
  const flights = all.filter((kind) => hasEnd(outline, kind));
  const needs = flights.flatMap((kind) => needsOf(stay, kind));
  return {
    stay,
    from,
    until,
    heldUntil,
    arrives,
    departs,
    towIn,
    pin,
    isPart,
    flights,
    terminals: flights.map((kind) => terminalOf(stay, kind)),
    needs: needs.length > 1 ? [...new Set(needs)] : needs,
    passengerShare: flights.length / all.length,
  };
}

export const heldPeriod = ({ from, heldUntil }: StandPeriod): Period => ({
  from,
  until: heldUntil,
});

/** Whether the second goes on where the first ends, on the same stand or after a tow. */
export const continues = (first: StandPeriod, second: StandPeriod) =>
  !first.departs && first.heldUntil === second.from && first.stay.id === second.stay.id;

export function periodName({ stay, arrives, departs }: StandPeriod): string {
  if (arrives && departs) return stayName(stay);
  if (!arrives && !departs) return `${stayName(stay)} (parking)`;
  const kind = arrives ? 'arrival' : 'departure';
  return `${stay[kind]?.number ? flightName(stay, kind) : stayName(stay)} (${kind})`;
}
