import {
  fitsWithin,
  itineraryOf,
  longestTiming,
  standsOf,
  towSlot,
  type Itinerary,
  type PeriodKind,
  type PublishedStay,
  type StandProblem,
  type Stay,
  type Tow,
} from '@standplan/domain';

/** Of several tows of a kind, the schedule has room for the first off and the last on. */
const towFor = (kind: PeriodKind, tows: readonly Tow[]) =>
  kind === 'parking'
    ? tows.find(({ number }) => number % 2 === 1)
    : tows.findLast(({ number }) => number % 2 === 0);

/** The planned tow that a record is of: the nearest to its stand, since a single tow may be called off or on. */
const likeliest = (kind: PeriodKind, tows: readonly Tow[], time: number, stand?: string) =>
  tows
    .filter(({ to }) => to === stand)
    .sort((a, b) => Math.abs(a.from - time) - Math.abs(b.from - time))
    .at(0) ?? towFor(kind, tows);

/** Gives the tows the times at which the schedule says that they began, and adds those that the plan lacks. */
function withRecordedTows(problem: StandProblem, stay: Stay, given: readonly Tow[], now: number) {
  const { towOff, towOn, parking, departure } = stay.recorded ?? {};
  let tows = given;
  for (const [kind, from, stand] of [
    ['parking', towOff, parking ?? departure],
    ['departure', towOn, departure],
  ] as const) {
    if (from === undefined || from > now) continue;
    const candidates =
      kind === 'parking'
        ? tows.slice(0, 1)
        : tows.filter((tow) => tow.from > (towOff ?? -Infinity));
    const planned =
      tows.find((tow) => tow.from === from) ?? likeliest(kind, candidates, from, stand);
    const to = stand ?? planned?.to;
    if (to === undefined) continue;
    const slot = towSlot(
      planned?.number ?? (kind === 'parking' ? 1 : 2),
      from,
      planned ? planned.until - planned.from : longestTiming(problem, 'towMinutes', stay),
    );
    const done = { ...slot, to, begun: true };
    const others = tows.filter((tow) => tow !== planned);
    // What the plan had before a tow that has begun has begun too, and what it had at that time did not happen.
    const all = [
      ...others.filter(({ until }) => until < done.from).map((tow) => ({ ...tow, begun: true })),
      done,
      ...others.filter((tow) => tow.from > done.until),
    ];
    if (fitsWithin(stay, all)) tows = all;
  }
  return tows;
}

/**
 * Corrects the periods that have begun by what the schedule says: their new pins and, for an aircraft
 * that it reports as in, their recorded stands and the times of their tows. A pin that the plan was
 * made with is a wish, which the plan may have been unable to meet.
 */
export function asHappened(
  problem: StandProblem,
  stay: Stay,
  itinerary: Itinerary,
  before: PublishedStay = {},
  now = -Infinity,
): Itinerary {
  const { pins = {}, pinnedStand, onBlock } = stay;
  if (onBlock > now) return itinerary;
  const recorded = (stay.arrival?.done && stay.recorded) || {};
  // A stand that is recorded with the time of its tow is that tow's alone.
  const untimed = {
    arrival: recorded.arrival,
    parking: recorded.towOff === undefined ? recorded.parking : undefined,
    departure: recorded.towOn === undefined ? recorded.departure : undefined,
  };
  const known = (kind: PeriodKind) =>
    (pins[kind] === before.pins?.[kind] ? undefined : pins[kind]) ??
    problem.stands.find(({ name }) => name === untimed[kind])?.name;
  const timed = withRecordedTows(problem, stay, itinerary.tows, now);
  const [off, on] = [towFor('parking', timed), towFor('departure', timed)];
  const tows = timed.map((tow) => {
    const kind = tow === off ? 'parking' : tow === on && tow === timed.at(-1) && 'departure';
    return tow.begun && kind ? { ...tow, to: known(kind) ?? tow.to } : tow;
  });
  const past = {
    stand: known('arrival') ?? itinerary.stand,
    tows: tows.filter(({ begun }) => begun),
  };
  if (pinnedStand === undefined || standsOf(past).includes(pinnedStand))
    return itineraryOf(past.stand, tows);
  // A pin on a stand that the aircraft has not been on says where it is now.
  const last = past.tows.at(-1);
  return itineraryOf(
    last ? past.stand : pinnedStand,
    tows.map((tow) => (tow === last ? { ...tow, to: pinnedStand } : tow)),
  );
}
