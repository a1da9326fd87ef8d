import { groupBy } from '@standplan/domain';
import { keyOf } from '../columns/cell-values';
import { isTurnaround, type ListedFlight, type Visit } from '../listed-flight';
import type { LeftOverReason, Reading } from '../reading';

/** Flights with the same key are one aircraft. Undefined where a row says too little to tell. */
type KeyOf = (flight: ListedFlight) => string | undefined;

const numberIn = ({ number }: ListedFlight) => Number(/\d+/.exec(number.slice(2))?.[0] ?? 0);

const cancellations = (visit: Visit) => visit.filter(({ cancelled }) => cancelled).length;

/** The operator's number tends to be the lowest. The order of the rows decides last. */
function likeliestFirst(one: Visit, other: Visit): number {
  const [[a], [b]] = [one, other];
  return (
    Number(!!a.codeshare) - Number(!!b.codeshare) ||
    cancellations(one) - cancellations(other) ||
    numberIn(a) - numberIn(b) ||
    a.number.localeCompare(b.number) ||
    Number(!a.stand) - Number(!b.stand)
  );
}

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

/** A row that one aircraft cannot fly is split, or left out. */
function ofOneAircraft(visit: Visit, reading: Reading): Visit[] {
  const aircraft = visit.map(({ registration }) => keyOf(registration)).filter(Boolean);
  if (new Set(aircraft).size > 1) {
    reading.guess(
      visit[0].row,
      'the arrival and the departure of a row have different registrations, so each is paired anew',
    );
    return visit.map((flight) => [flight] as const);
  }
  if (!isTurnaround(visit) || visit[0].time < visit[1].time || cancellations(visit) > 0)
    return [visit];
  reading.leaveOut('leaves before it arrives', visit[0]);
  return [];
}

/** Leaves out duplicates and code-shares. Cancelled flights stay, so that the rest pair as before. */
export function weedOut(all: readonly Visit[], reading: Reading): Visit[] {
  const sameFlight: KeyOf = ({ number, id, registration, airport }) => {
    const name = number || id || registration;
    return name && `${keyOf(name)} ${keyOf(registration)} ${airport}`;
  };
  const sameAircraft: KeyOf = ({ number, registration, stand, airport, aircraftType }) =>
    number && (keyOf(registration) || (stand && `${stand} ${airport} ${aircraftType}`));
  const possible = all.flatMap((visit) => ofOneAircraft(visit, reading));
  const distinct = withoutCopies(possible, sameFlight, 'duplicate', reading);
  const unmarked = withoutCopies(
    distinct,
    ({ airport }) => airport,
    'code-share',
    reading,
    ([{ codeshare }]) => !!codeshare,
  );
  return withoutCopies(unmarked, sameAircraft, 'code-share', reading);
}
