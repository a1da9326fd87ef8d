import { minutes, type Minutes } from '@standplan/domain';
import { isTurnaround, type ListedFlight, type Turnaround, type Visit } from '../listed-flight';
import type { Reading } from '../reading';
import { pairFlights } from './pair-flights';
import { rejoin } from './rejoin';
import { idsOf } from './stay-ids';
import { weedOut } from './weed-out';

function withTow(flight: ListedFlight, towMinutes: number): Turnaround {
  const arrives = flight.kind === 'arrival';
  const shifted = (time: Minutes) => minutes(time + (arrives ? towMinutes : -towMinutes));
  const tow: ListedFlight = {
    ...flight,
    kind: arrives ? 'departure' : 'arrival',
    id: '',
    number: '',
    airport: '',
    needs: [],
    towed: true,
    runwayNode: undefined,
    done: undefined,
    // The tow keeps its distance from a flight that is late.
    time: shifted(flight.time),
    estimated: flight.estimated && shifted(flight.estimated),
    actual: flight.actual && shifted(flight.actual),
  };
  return arrives ? [flight, tow] : [tow, flight];
}

function alone(flight: ListedFlight, reading: Reading): Turnaround[] {
  const { towMinutes } = reading.settings;
  if (towMinutes === undefined) {
    const missing = flight.kind === 'arrival' ? 'no departure' : 'no arrival';
    reading.leaveOut(flight.cancelled ? 'cancelled' : missing, flight);
    if (flight.kind === 'arrival' && flight.done)
      reading.landed.push(...idsOf([withTow(flight, 0)]).values());
    return [];
  }
  if (reading.isWanted(flight) && !flight.cancelled)
    reading.guess(
      flight.row,
      `a flight with no other half gets a stay of ${towMinutes} minutes and a tow`,
    );
  return [withTow(flight, towMinutes)];
}

/** Those of our own form, then those that other people's files hold or give by pairing. */
export function turnaroundsOf(
  own: readonly Turnaround[],
  others: readonly Visit[],
  reading: Reading,
): { turnarounds: Turnaround[]; guessed: ReadonlySet<ListedFlight> } {
  const visits = weedOut(others, reading);
  const rows = [...own, ...visits.filter(isTurnaround)];
  const singles = visits.flatMap((visit) => (isTurnaround(visit) ? [] : visit));
  const paired = pairFlights(singles, reading);
  const { pairs, unpaired, guessed } = rejoin(
    { ...paired, pairs: [...rows, ...paired.pairs] },
    reading,
  );
  const made = [...pairs.slice(rows.length), ...unpaired.flatMap((each) => alone(each, reading))];
  made.sort(([a], [b]) => a.time - b.time || a.number.localeCompare(b.number));
  return { turnarounds: [...pairs.slice(0, rows.length), ...made], guessed };
}
