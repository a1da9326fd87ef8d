import type { Flight, FlightKind, Minutes, Stay } from '@standplan/domain';

/** A-CDM's names for the scheduled, estimated, target and actual in-block and off-block times. */
export const TIME_FACTS = ['SIBT', 'EIBT', 'AIBT', 'SOBT', 'EOBT', 'TOBT', 'AOBT'] as const;
export type TimeFact = (typeof TIME_FACTS)[number];

export const TEXT_FACTS = [
  'arrivalFlight',
  'departureFlight',
  'airline',
  'terminal',
  'origin',
  'destination',
  'registration',
  /** The one that it has come in on. */
  'stand',
] as const;

export interface Aircraft {
  readonly type: string;
  readonly size: number;
}

/** What has been said of one stay since its schedule was made. Null takes a time back. */
export interface Facts
  extends
    Readonly<Partial<Record<TimeFact, Minutes | null>>>,
    Readonly<Partial<Record<(typeof TEXT_FACTS)[number], string>>> {
  readonly aircraft?: Aircraft;
  /** As a message on the departure alone has it. The one that comes in outranks it. */
  readonly departureAircraft?: Aircraft;
  /** It is to be there whether or not the schedule has it. */
  readonly added?: boolean;
  readonly arrivalCancelled?: boolean;
  readonly departureCancelled?: boolean;
}

export type FactName = keyof Facts;

export const TIMES_OF = {
  arrival: { scheduled: 'SIBT', estimated: 'EIBT', actual: 'AIBT' },
  departure: { scheduled: 'SOBT', estimated: 'EOBT', actual: 'AOBT' },
} as const;

export const blockTimeOf = (stay: Stay, kind: FlightKind) =>
  kind === 'arrival' ? stay.onBlock : stay.offBlock;

export const scheduledTimeOf = (stay: Stay, kind: FlightKind) =>
  stay[kind]?.scheduled ?? blockTimeOf(stay, kind);

/** Whether these are enough for a stay that the schedule lacks. */
export const makeAStay = ({ SIBT, SOBT, aircraft }: Facts) => !!(SIBT && SOBT && aircraft);

/** A status may say that a flight has happened, and not when. */
export const actualOf = (flight?: Flight) =>
  flight?.actual ?? (flight?.done ? (flight.estimated ?? flight.scheduled) : undefined);

/** All that a schedule's row says of what a feed could say too. */
export function factsOf(stay: Stay): Facts {
  const { arrival, departure } = stay;
  const [coming, leaving] = [arrival, departure].map((flight) =>
    flight?.cancelled ? undefined : flight,
  );

  return {
    SIBT: scheduledTimeOf(stay, 'arrival'),
    EIBT: coming?.estimated,
    AIBT: actualOf(coming),
    SOBT: scheduledTimeOf(stay, 'departure'),
    TOBT: leaving?.estimated,
    AOBT: actualOf(leaving),
    aircraft: { type: stay.aircraftType, size: stay.size },
    registration: stay.registration,
    stand: arrival?.done ? stay.recorded?.arrival : undefined,
    arrivalCancelled: !!arrival?.cancelled,
    departureCancelled: !!departure?.cancelled,
  };
}

export const entriesOf = (facts: Facts) =>
  (Object.entries(facts) as [FactName, unknown][]).filter(([, value]) => value !== undefined);

export const isSameFact = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);
