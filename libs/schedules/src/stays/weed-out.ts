import { groupBy } from '@standplan/domain';
import { keyOf } from '../columns/cell-values';
import { isTurnaround, type Flight, type Visit } from '../flight';
import type { LeftOverReason, Reading } from '../reading';

/** Flights with the same key are one aircraft. Undefined where a row says too little to tell. */
type KeyOf = (flight: Flight) => string | undefined;

const numberIn = ({ number }: Flight) => Number(/\d+/.exec(number.slice(2))?.[0] ?? 0);

/** The operator's number tends to be the lowest. The order of the rows decides last. */
const likeliestFirst = ([a]: Visit, [b]: Visit) =>
  Number(!!a.codeshare) - Number(!!b.codeshare) ||
  numberIn(a) - numberIn(b) ||
  a.number.localeCompare(b.number) ||
  Number(!a.stand) - Number(!b.stand);

function withoutCopies(
  visits: readonly Visit[],
  keyOfFlight: KeyOf,
  reason: LeftOverReason,
  reading: Reading,
  isCopy: (visit: Visit) => boolean = () => true,
): Visit[] {
  const keyOfVisit = (visit: Visit) => {
    const keys = visit.map(keyOfFlight);
    return keys.every(Boolean)
      ? visit.map(({ kind, time }, i) => `${kind} ${time} ${keys[i] ?? ''}`).join()
      : visit;
  };
  const copies = new Set<Visit>();
  for (const group of groupBy(visits, keyOfVisit).values()) {
    const [kept, ...others] = group.sort(likeliestFirst);
    for (const visit of others.filter(isCopy)) {
      copies.add(visit);
      reading.leaveOut(reason, visit[0], kept[0]);
    }
  }
  return visits.filter((visit) => !copies.has(visit));
}

/** What is left of a visit that is cancelled in part may still pair with another flight. */
function operated(visit: Visit, reading: Reading): Visit[] {
  const cancelled = visit.find((flight) => flight.cancelled);
  if (cancelled) {
    reading.leaveOut('cancelled', cancelled);
    return visit.filter((flight) => !flight.cancelled).map((flight) => [flight] as const);
  }
  const aircraft = visit.map(({ registration }) => keyOf(registration)).filter(Boolean);
  if (new Set(aircraft).size > 1) {
    reading.guess(
      visit[0].row,
      'the arrival and the departure of a row have different registrations, so each is paired anew',
    );
    return visit.map((flight) => [flight] as const);
  }
  if (!isTurnaround(visit) || visit[0].time < visit[1].time) return [visit];
  reading.leaveOut('leaves before it arrives', visit[0]);
  return [];
}

/** Leaves out what puts no aircraft on a stand: cancellations, duplicates and code-shares. */
export function weedOut(all: readonly Visit[], reading: Reading): Visit[] {
  const sameFlight: KeyOf = ({ number, id, registration, airport }) => {
    const name = number || id || registration;
    return name && `${keyOf(name)} ${keyOf(registration)} ${airport}`;
  };
  const sameAircraft: KeyOf = ({ number, registration, stand, airport, aircraftType }) =>
    number && (keyOf(registration) || (stand && `${stand} ${airport} ${aircraftType}`));
  const live = all.flatMap((visit) => operated(visit, reading));
  const distinct = withoutCopies(live, sameFlight, 'duplicate', reading);
  const unmarked = withoutCopies(
    distinct,
    ({ airport }) => airport,
    'code-share',
    reading,
    ([{ codeshare }]) => !!codeshare,
  );
  return withoutCopies(unmarked, sameAircraft, 'code-share', reading);
}
