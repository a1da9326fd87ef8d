import {
  flightName,
  kindsOf,
  periodName,
  stayName,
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
  readonly findings: Finding[];
}

const keyOf = (id: string, tow = 0) => (tow > 0 ? `${id} after tow ${tow}` : id);

function labelOf({ stay, arrives, departs }: PlannedPeriod): string {
  const kind = arrives ? 'arrival' : 'departure';
  return arrives !== departs && stay[kind]?.number ? flightName(stay, kind) : stayName(stay);
}

/** For the key of a bar whose tow is gone: that of the bar which an earlier tow, or the arrival, began. */
export function keyBefore(key: string): string | undefined {
  const match = /^(.*) after tow (\d+)$/s.exec(key);
  return match ? keyOf(match[1], Number(match[2]) - 1) : undefined;
}

/** In order of time. */
export const barsOf = (view: PlanView, { held }: Snapshot): Bar[] =>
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
      findings: [],
    };
  });
