import {
  fitsWithin,
  itineraryOf,
  longestTiming,
  standsOf,
  towSlot,
  type Itinerary,
  type StandProblem,
  type Stay,
  type Tow,
} from '@standplan/domain';

const isOff = ({ number }: Tow) => number % 2 === 1;

/** Gives the tows the times at which the schedule says that they began, and adds those that the plan lacks. */
function withRecordedTows(problem: StandProblem, stay: Stay, given: readonly Tow[], now: number) {
  const { towOff, towOn, parking, departure } = stay.recorded ?? {};
  let tows = given;
  for (const [number, from, stand] of [
    [1, towOff, parking ?? departure],
    [2, towOn, departure],
  ] as const) {
    if (from === undefined || from > now) continue;
    const planned = number === 1 ? tows.find(isOff) : tows.findLast((tow) => !isOff(tow));
    const to = stand ?? planned?.to;
    if (to === undefined) continue;
    const slot = towSlot(
      planned?.number ?? number,
      from,
      longestTiming(problem, 'towMinutes', stay),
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
 * Corrects the periods that have begun by what the schedule says: their pins and, for an aircraft
 * that it reports as in, their recorded stands and the times of their tows.
 */
export function asHappened(
  problem: StandProblem,
  stay: Stay,
  itinerary: Itinerary,
  now: number,
): Itinerary {
  const { pins = {}, pinnedStand, onBlock } = stay;
  if (onBlock > now) return itinerary;
  const existing = (name?: string) => problem.stands.find((stand) => stand.name === name)?.name;
  const recorded = (stay.arrival?.done && stay.recorded) || {};
  const known = (kind: keyof typeof pins) => pins[kind] ?? existing(recorded[kind]);
  const timed = withRecordedTows(problem, stay, itinerary.tows, now);
  // Of several tows of a kind, the schedule has room for the first off and the last on.
  const [off, on] = [timed.find(isOff), timed.findLast((tow) => !isOff(tow))];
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
