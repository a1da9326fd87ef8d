import type { Stay, StayDelays } from '../problem/stay';
import { groupBy, sum } from '../support/collections';
import type { Minutes } from '../support/units';
import { MAX_DELAY_MINUTES } from '../validation/limits';
import type { DrawnDelays } from './delay-draws';
import { normalQuantile } from './normal';
import { knockOn, SMOOTHING_MINUTES, typicalDelays } from './typical-delays';

/** A stay at its scheduled times, and how late it really was. */
export interface PastStay extends DrawnDelays {
  readonly stay: Stay;
}

/** Gives the airport's local time, counted as instants are. */
type WallClock = (instant: Minutes) => number;

const DAY = 1440;
/** Fewer past stays than this say too little about the tail, and are made up to it with typical delays. */
export const FEWEST_ALIKE = 40;
const MOST_ALIKE = 200;
/** These differences count as much as another airline, or another origin, does. */
const UNLIKE = { minutesOfDay: 120, groundRatio: 1.5 };

/** The past may come from another system, which spells its codes in its own way. */
const codeOf = (text = '') => text.normalize('NFKC').toUpperCase();

function traitsOf(stay: Stay, wallClock: WallClock) {
  const { onBlock, offBlock, airline, origin } = stay;
  const ground = Math.log(offBlock - onBlock) / Math.log(UNLIKE.groundRatio);
  return {
    time: wallClock(onBlock) % DAY,
    ground,
    airline: codeOf(airline),
    origin: codeOf(origin),
  };
}
type Traits = ReturnType<typeof traitsOf>;

function distance(a: Traits, b: Traits): number {
  const apart = Math.abs(a.time - b.time);
  return (
    Math.min(apart, DAY - apart) / UNLIKE.minutesOfDay +
    Math.abs(a.ground - b.ground) +
    Number(a.airline !== b.airline) +
    Number(a.origin !== b.origin)
  );
}

/** What a past stay's late arrival did to its departure is replaced by what it would do to this one's. */
function departureDelay(past: PastStay, stay: Stay): number {
  const [then, now] = [past.stay, stay].map(({ onBlock, offBlock }) =>
    knockOn(past.arrival, offBlock - onBlock, stay.size),
  );
  const delay = Math.max(Math.min(0, past.departure), past.departure - then + now);
  return Math.min(delay, MAX_DELAY_MINUTES);
}

/**
 * Gives a stay the delays of the past stays that are most like it. The more there are to choose from,
 * the more alike those are; an airline or origin that is new leaves the other traits to decide.
 */
export function learntDelays(
  past: readonly PastStay[],
  wallClock: WallClock,
): (stay: Stay) => StayDelays {
  const traits = past.map(({ stay }) => traitsOf(stay, wallClock));
  const wanted = Math.max(FEWEST_ALIKE, Math.min(MOST_ALIKE, 2.5 * Math.sqrt(past.length)));
  const count = Math.min(past.length, Math.round(wanted));
  const typical = typicalDelays(Math.max(0, FEWEST_ALIKE - count));
  const distances = new Float64Array(past.length);
  return (stay) => {
    const own = traitsOf(stay, wallClock);
    for (let index = 0; index < traits.length; index++)
      distances[index] = distance(own, traits[index]);
    const furthest = distances.toSorted()[count - 1];
    const alike = [
      ...past.filter((_, index) => distances[index] < furthest),
      ...past.filter((_, index) => distances[index] === furthest),
    ].slice(0, count);
    const rest = typical(stay);
    return {
      arrival: [...alike.map(({ arrival }) => arrival), ...rest.arrival],
      departure: [...alike.map((each) => departureDelay(each, stay)), ...rest.departure],
      spread: SMOOTHING_MINUTES,
    };
  };
}

const FEWEST_DAYS = 5;

/**
 * How far the stays of one day are late together: the correlation between two of them, by the normal
 * scores of their delays. Undefined with too few days to tell.
 */
export function lateTogether(past: readonly PastStay[], wallClock: WallClock): number | undefined {
  const totalOf = ({ arrival, departure }: PastStay) => arrival + departure;
  const ranked = past.toSorted((a, b) => totalOf(a) - totalOf(b));
  let below = 0;
  const scores = [...groupBy(ranked, totalOf).values()].flatMap((tied) => {
    const score = normalQuantile(((below += tied.length) - tied.length / 2) / past.length);
    return tied.map(({ stay }) => ({ day: Math.floor(wallClock(stay.onBlock) / DAY), score }));
  });
  const days = [...groupBy(scores, ({ day }) => day).values()].filter(({ length }) => length > 1);
  if (days.length < FEWEST_DAYS) return undefined;
  const products = days.map(
    (own) => sum(own.map(({ score }) => score)) ** 2 - sum(own.map(({ score }) => score ** 2)),
  );
  const pairs = sum(days.map(({ length }) => length * (length - 1)));
  return Math.max(0, Math.min(1, sum(products) / pairs));
}
