import { FLIGHT_KINDS, type Scenario, type Stay } from '@standplan/domain';

function flown(stay: Stay): Stay {
  const planned = { arrival: stay.onBlock, departure: stay.offBlock };
  const [arrival, departure] = FLIGHT_KINDS.map((kind) => [
    (stay[kind]?.actual ?? planned[kind]) - planned[kind],
  ]);
  // What was estimated on the way no longer bears on it.
  const [coming, leaving] = FLIGHT_KINDS.map(
    (kind) => stay[kind] && { ...stay[kind], estimated: undefined },
  );
  return {
    ...stay,
    arrival: coming,
    departure: leaving,
    delays: { arrival, departure, spread: 0 },
  };
}

/** The scenario with each stay certain to have the delays that it had, and the number of its flights that have an actual time, and that lack one. */
export function asFlown(scenario: Scenario): {
  scenario: Scenario;
  known: number;
  unknown: number;
} {
  const flights = scenario.stays.flatMap((stay) => [
    ...(stay.taxisIn ? [stay.arrival] : []),
    ...(stay.taxisOut ? [stay.departure] : []),
  ]);
  const known = flights.filter((flight) => flight?.actual !== undefined).length;
  return {
    scenario: { ...scenario, stays: scenario.stays.map(flown), now: undefined },
    known,
    unknown: flights.length - known,
  };
}
