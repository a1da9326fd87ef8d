import { minutes, MOVEMENT_KINDS, type MovementKind } from '@standplan/domain';
import { MINUTES_PER_DAY, Refusal } from '@standplan/tables';
import { chooseAirport } from '../choose-airport';
import { NO_DETAILS, type ListedFlight, type Visit } from '../listed-flight';
import type { Reading } from '../reading';
import { PeriodExpander } from '../rows/period';
import { readLegs, type Leg } from './read-legs';

const bySurface = ({ serviceType, aircraftType }: Leg) =>
  ['U', 'V'].includes(serviceType) ||
  ['BUS', 'TRN', 'TRS', 'RFS', 'LMO', 'LCH', 'HOV'].includes(aircraftType);

function flightOf(leg: Leg, kind: MovementKind, periodDay: number): ListedFlight {
  const arrives = kind === 'arrival';
  const time = minutes(periodDay * MINUTES_PER_DAY + leg[kind].time);
  return {
    kind,
    row: leg.row,
    time,
    scheduled: time,
    day: Math.floor((time + leg[kind].offset) / MINUTES_PER_DAY),
    ...NO_DETAILS,
    number: leg.number,
    airline: leg.airline,
    aircraftType: leg.aircraftType,
    terminal: leg[kind].terminal,
    airport: (arrives ? leg.departure : leg.arrival).airport,
    link: arrives ? leg.onward : '',
    layover: arrives ? leg.layoverDays * MINUTES_PER_DAY : 0,
    codeshare: leg.codeshare,
  };
}

/** The dated arrivals and departures of one airport. Throws a `Refusal` if there can be none. */
export function ssimVisits(file: string, text: string, reading: Reading): Visit[] {
  const faultsBefore = reading.log.faults.length;
  const legs = readLegs(file, text, reading.log);
  if (reading.log.faults.length > faultsBefore) return [];
  if (legs.length === 0)
    throw new Refusal(
      'there is no flight leg record',
      'Export the schedule again, with its records of type 3',
    );
  const airport = chooseAirport(
    legs.map((leg) => [leg.departure.airport, leg.arrival.airport]),
    reading,
  );
  const expander = new PeriodExpander(reading);

  const ends = legs.flatMap((leg) =>
    MOVEMENT_KINDS.filter((kind) => leg[kind].airport === airport).flatMap((kind) => {
      const { row, period } = leg;
      if (bySurface(leg)) {
        reading.leftOver.push({ reason: 'not an aircraft', row });
        return [];
      }
      if (Math.min(period.to, reading.lastDay) === Infinity)
        throw new Refusal(
          'the period has no end',
          `Give one, as with ${reading.howToSet('lastDay', '2026-08-30')}`,
          row.line,
        );
      reading.offsets.add(leg[kind].offset);
      return { leg, kind, days: expander.daysOf(period) };
    }),
  );
  return ends.flatMap(({ leg, kind, days }) =>
    days.map((day): Visit => [flightOf(leg, kind, day)]),
  );
}
