import {
  flightName,
  kindsOf,
  periodName,
  stayName,
  type FlightKind,
  type PeriodKind,
  type PlannedPeriod,
  type PlanView,
  type Stand,
  type Stay,
} from '@standplan/domain';
import type { Finding } from './finding';
import type { Snapshot } from './snapshot';

/** An unbroken time of one aircraft on one stand, or on none. A towed stay has several. */
export interface Bar {
  /** The stay's id for its first bar, and for a later one that with the number of its tow. */
  readonly key: string;
  readonly name: string;
  /** The name where there is little room. */
  readonly label: string;
  readonly stay: Stay;
  readonly period: PlannedPeriod;
  /** What the aircraft is on the stand for. Set if the stay is towed. */
  readonly kinds?: readonly PeriodKind[];
  readonly stand?: Stand;
  readonly pinned: boolean;
  /** By how many minutes its flight is behind the schedule, the arrival first. Absent if by little. */
  readonly late?: number;
  /** It has ended by the time of day. */
  readonly isOver: boolean;
  readonly findings: Finding[];
}

const keyOf = (id: string, tow = 0) => (tow > 0 ? `${id} after tow ${tow}` : id);

function labelOf({ stay, arrives, departs }: PlannedPeriod): string {
  const kind = arrives ? 'arrival' : 'departure';
  return arrives !== departs && stay[kind]?.number ? flightName(stay, kind) : shortName(stay);
}

/** An id that was made from a flight and its date needs no date on a chart of that day. */
export const shortName = (stay: Stay) =>
  stayName(stay).replace(/(?<=.)[-_ ]\d{4}-?\d\d-?\d\d(?=-\w+$|$)/, '');

const LEAST_LATE_MINUTES = 5;

export const latenessOf = (stay: Stay, kind: FlightKind) => {
  const { scheduled, cancelled } = stay[kind] ?? {};
  return scheduled === undefined || cancelled
    ? 0
    : (kind === 'arrival' ? stay.onBlock : stay.offBlock) - scheduled;
};

/** For the key of a bar whose tow is gone: that of the bar which an earlier tow, or the arrival, began. */
export function keyBefore(key: string): string | undefined {
  const match = /^(.*) after tow (\d+)$/s.exec(key);
  return match ? keyOf(match[1], Number(match[2]) - 1) : undefined;
}

/** In order of time. */
export const barsOf = (view: PlanView, { held, now }: Snapshot): Bar[] =>
  view.periods.map((period) => {
    const { stay, stand, towIn, pin } = period;
    const itinerary = view.itineraryOf(stay.id);
    const kinds = kindsOf(itinerary, view.periodsOf(stay.id).indexOf(period));
    return {
      key: keyOf(stay.id, towIn?.number),
      name: periodName(period),
      label: labelOf(period),
      ...{ stay, period, stand },
      kinds: itinerary.tows.length > 0 ? kinds : undefined,
      pinned: pin !== undefined || kinds.some((kind) => held?.get(stay.id)?.includes(kind)),
      late: period.flights
        .map((kind) => latenessOf(stay, kind))
        .find((late) => late >= LEAST_LATE_MINUTES),
      isOver: period.until <= (now ?? -Infinity),
      findings: [],
    };
  });
