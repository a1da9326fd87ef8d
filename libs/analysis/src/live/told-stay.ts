import {
  FLIGHT_KINDS,
  minutes,
  turnaroundOf,
  TYPICAL,
  type Flight,
  type FlightKind,
  type Minutes,
  type Stay,
} from '@standplan/domain';
import { blockTimeOf, scheduledTimeOf, TIMES_OF, type Facts } from './facts';

/** How long before its departure an aircraft whose arrival is cancelled is towed in. */
const TOW_IN_MINUTES = 60;

const AIRPORTS = { arrival: 'origin', departure: 'destination' } as const;

/** An end at which the aircraft is only towed has no flight. */
const isFlown = (stay: Stay, kind: FlightKind) =>
  !!stay[kind] || (kind === 'arrival' ? stay.taxisIn : stay.taxisOut);

function toldFlight(stay: Stay, kind: FlightKind, facts: Facts): Flight {
  const { scheduled, estimated, actual } = TIMES_OF[kind];
  const own = stay[kind] ?? {};
  const told = (time?: Minutes | null) => time ?? undefined;
  const hasHappened = told(facts[actual]);
  return {
    ...own,
    number: facts[`${kind}Flight`] ?? own.number,
    airport: facts[AIRPORTS[kind]] ?? own.airport,
    scheduled: facts[scheduled] ?? scheduledTimeOf(stay, kind),
    estimated: told((kind === 'departure' ? facts.TOBT : undefined) ?? facts[estimated]),
    actual: hasHappened,
    done: hasHappened === undefined ? undefined : true,
    // A flight that has happened was not cancelled after all.
    cancelled:
      (hasHappened === undefined && (facts[`${kind}Cancelled`] ?? own.cancelled)) || undefined,
  };
}

/** The least time on the ground: that of its schedule, if no more than a turnaround takes. */
export const leastGroundOf = (stay: Stay) =>
  Math.max(
    1,
    Math.min(
      scheduledTimeOf(stay, 'departure') - scheduledTimeOf(stay, 'arrival'),
      turnaroundOf(TYPICAL, stay.size),
    ),
  );

function bestTimes(
  given: Stay,
  flights: Record<FlightKind, Flight>,
  facts: Facts,
  dayEnd: number,
): [number, number] {
  const { arrival, departure } = flights;
  const [comes, leaves] = FLIGHT_KINDS.map((kind) => {
    const { actual, estimated, scheduled, cancelled } = flights[kind];
    // The schedule has given a cancelled flight's end of the stay another time already.
    const isRescheduled = given[kind]?.cancelled ? !cancelled : facts[TIMES_OF[kind].scheduled];
    return (
      actual ?? estimated ?? (isRescheduled ? scheduled : undefined) ?? blockTimeOf(given, kind)
    );
  });
  if (departure.cancelled)
    return [comes, Math.max(given.departure?.cancelled ? leaves : dayEnd, comes + 1)];
  if (arrival.cancelled)
    return [given.arrival?.cancelled && comes < leaves ? comes : leaves - TOW_IN_MINUTES, leaves];
  if ((departure.actual ?? departure.estimated ?? -Infinity) > comes) return [comes, leaves];
  const least = leastGroundOf({ ...given, ...flights });
  if (departure.done) return arrival.done ? [comes, comes + 1] : [leaves - least, leaves];
  return [comes, Math.max(leaves, comes + least)];
}

/** A stay at its best times, after what has been said of it. Undefined if it will not come at all. */
export function toldStay(given: Stay, facts: Facts, dayEnd: number): Stay | undefined {
  const [arrival, departure] = FLIGHT_KINDS.map((kind) => toldFlight(given, kind, facts));
  const [comes, goes] = FLIGHT_KINDS.map((kind) => isFlown(given, kind));
  if (
    (arrival.cancelled || !comes) &&
    (departure.cancelled || !goes) &&
    (arrival.cancelled || departure.cancelled) &&
    !arrival.done
  )
    return undefined;
  const { type, size } = facts.aircraft ??
    facts.departureAircraft ?? { type: given.aircraftType, size: given.size };
  const isOther = type !== given.aircraftType || size !== given.size;
  const {
    registration = given.registration,
    airline = given.airline,
    terminal = given.terminal,
    origin = given.origin,
    destination = given.destination,
    stand,
  } = facts;
  const stay: Stay = {
    ...given,
    ...{ registration, airline, terminal, origin, destination },
    ...(isOther && { aircraftType: type, size, wingspan: undefined, length: undefined }),
    arrival: comes ? arrival : undefined,
    departure: goes ? departure : undefined,
    // Beside an actual on-block, a stand that was only someone's plan would pass for a report.
    ...(arrival.done && {
      recorded:
        stand === undefined
          ? undefined
          : { ...(given.arrival?.done && given.recorded), arrival: stand },
    }),
  };
  const [onBlock, offBlock] = bestTimes(given, { arrival, departure }, facts, dayEnd).map(minutes);
  const taxis = (kind: FlightKind, flight: Flight, did: boolean) =>
    !flight.cancelled && (did || !!given[kind]?.cancelled);
  return {
    ...stay,
    onBlock,
    offBlock,
    taxisIn: taxis('arrival', arrival, given.taxisIn),
    taxisOut: taxis('departure', departure, given.taxisOut),
  };
}
