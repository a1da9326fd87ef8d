import {
  delayDraws,
  FLIGHT_KINDS,
  knockOn,
  MAX_DELAY_MINUTES,
  minutes,
  ownLuck,
  typicalDelays,
  type DrawnDelays,
  type FlightKind,
  type Stay,
} from '@standplan/domain';
import { blockTimeOf, scheduledTimeOf } from './facts';
import { type RunningDay } from './running-day';

/** Fills the gaps between the days. More would blur the line before which a flight cannot happen. */
const SMOOTHING_MINUTES = 1.5;

const DAYS = 60;
const typical = typicalDelays(DAYS);

/** An estimate is exact this near its time, and as loose as the schedule this much further off. */
const ESTIMATE = { firmMinutes: 30, looseMinutes: 240 };

/** With fewer days left that a late flight could be having, it is taken to come in this many minutes on average. */
const TAIL = { days: 10, meanMinutes: 25 };

/** The days that the stay might have had, as they looked beforehand. */
function daysOf(asScheduled: Stay): DrawnDelays[] {
  const { arrival, departure } = asScheduled.delays ?? typical(asScheduled);
  if (arrival.length > 0)
    return arrival.map((delay, index) => ({ arrival: delay, departure: departure[index] }));
  const draw = delayDraws({ ...asScheduled, arrival: undefined, departure: undefined }, 1);
  return Array.from({ length: DAYS }, () => draw(ownLuck));
}

/** A stay with only those of its delays that are still possible, counted from its present times. */
export function withCurrentDelays(
  stay: Stay,
  { now, soonest }: { now: number } & Pick<RunningDay, 'soonest'>,
): Stay {
  const [due, dueOut] = FLIGHT_KINDS.map((kind) => scheduledTimeOf(stay, kind));
  const ground = Math.max(1, dueOut - due);
  const days = daysOf({ ...stay, onBlock: due, offBlock: minutes(due + ground) });
  /** Undefined for a flight of which nothing is known. */
  const loosenessOf = (kind: FlightKind) => {
    const { done, estimated, cancelled } = stay[kind] ?? { done: true };
    const time = blockTimeOf(stay, kind);
    if (done || cancelled || time <= now) return 0;
    if (estimated !== time) return undefined;
    return Math.max(0, Math.min(1, (time - now - ESTIMATE.firmMinutes) / ESTIMATE.looseMinutes));
  };
  const [looseIn, looseOut] = FLIGHT_KINDS.map(loosenessOf);
  const [usualIn, usualOut] = FLIGHT_KINDS.map(
    (kind) => days.map((day) => day[kind]).sort((a, b) => a - b)[days.length >> 1],
  );
  const [soonestIn, soonestOut] = FLIGHT_KINDS.map((kind) =>
    Math.min(0, soonest(stay, kind) - blockTimeOf(stay, kind)),
  );
  const possible = days
    .map((day) => {
      const arrival =
        looseIn === undefined
          ? due + day.arrival - stay.onBlock
          : looseIn * (day.arrival - usualIn);
      const [then, today] = [day.arrival, stay.onBlock + arrival - due].map((late) =>
        knockOn(late, ground, stay.size),
      );
      const departure =
        looseOut === undefined
          ? dueOut + day.departure - then + today - stay.offBlock
          : looseOut * (day.departure - usualOut);
      return { arrival, departure };
    })
    .filter(
      ({ arrival, departure }) =>
        (looseIn !== undefined || arrival >= soonestIn) &&
        (looseOut !== undefined || departure >= soonestOut),
    );
  const lacking = Math.max(0, TAIL.days - possible.length);
  for (let index = 0; index < lacking; index++) {
    const late = -TAIL.meanMinutes * Math.log(1 - (index + 0.5) / lacking);
    possible.push({
      arrival: looseIn === undefined ? late : 0,
      departure: looseOut === undefined ? late : 0,
    });
  }
  const [arrival, departure] = FLIGHT_KINDS.map((kind) =>
    possible.map(
      (day) =>
        Math.max(-MAX_DELAY_MINUTES, Math.min(MAX_DELAY_MINUTES, Math.round(day[kind]))) || 0,
    ),
  );
  return { ...stay, delays: { arrival, departure, spread: SMOOTHING_MINUTES, current: true } };
}
