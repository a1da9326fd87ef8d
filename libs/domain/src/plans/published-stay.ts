import { overlap } from '../problem/closure';
import type { Flight, FlightKind } from '../problem/flight';
import type { StandProblem } from '../problem/stand-problem';
import type { Stay } from '../problem/stay';
import type { Minutes } from '../support/units';
import type { Route } from '../taxiing/route';
import type { ApronPlan } from './itinerary';

/** What was known of a stay when a plan was made. */
export interface PublishedStay
  extends
    Pick<Stay, 'pins' | 'registration'>,
    Partial<Pick<Stay, 'onBlock' | 'offBlock' | 'size' | 'aircraftType' | 'airline' | 'terminal'>>,
    Partial<Record<FlightKind, Pick<Flight, 'number' | 'scheduled' | 'cancelled'>>> {
  readonly closedStands?: readonly string[];
}

/** A plan that was made earlier. */
export interface PublishedPlan {
  readonly published: ApronPlan;
  /** By id. With these, tows follow a delay, reasons can say what has changed, and freed room is used. */
  readonly publishedStays?: ReadonlyMap<string, PublishedStay>;
  readonly publishedRoutes?: readonly Route[];
  /** For a plan that was made on the day: the time at which it was. */
  readonly knownAt?: Minutes;
}

/** The stands that a closure, or a narrow taxiway, keeps a stay from, for all or some of its time. */
export function closedStands({ stands }: StandProblem, stay: Stay): string[] {
  const ground = { from: stay.onBlock, until: stay.offBlock };
  const cutOff = Object.values(stay.unreachable ?? {}).flat();
  return stands
    .filter(
      ({ name, closures }) =>
        cutOff.includes(name) || closures?.some((closure) => overlap(closure, ground)),
    )
    .map(({ name }) => name);
}

export function publishedStayOf(problem: StandProblem, stay: Stay): PublishedStay {
  const { onBlock, offBlock, size, aircraftType, airline, terminal, pins, registration } = stay;
  const [arrival, departure] = [stay.arrival, stay.departure].map(
    (flight) =>
      flight && { number: flight.number, scheduled: flight.scheduled, cancelled: flight.cancelled },
  );
  return {
    ...{ onBlock, offBlock, size, aircraftType, airline, terminal, arrival, departure, pins },
    registration,
    closedStands: closedStands(problem, stay),
  };
}
