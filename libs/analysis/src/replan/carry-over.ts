import {
  fitsWithin,
  isGivenTow,
  isLongEnough,
  itineraryOf,
  needsTow,
  timingOf,
  towSlot,
  type Itinerary,
  type StandProblem,
  type Stay,
  type Tow,
} from '@standplan/domain';
import type { ReplanRequest } from './request';

/** An overdue tow is still made if it leaves this share of the usual time to board. */
const LEAST_BOARDING = 0.5;

/** Whether a tow's time has come, and the schedule would tell if it had begun. It has room for two. */
export function isAwaitedTow(
  stay: Stay,
  { tows }: Itinerary,
  tow: Tow,
  request: ReplanRequest,
): boolean {
  const { knownAt = -Infinity, now = -Infinity } = request;
  const { toCome = [], towOff, towOn } = stay.recorded ?? {};
  return (
    knownAt < tow.from &&
    tow.from <= now &&
    now < stay.offBlock &&
    tows.length <= 2 &&
    toCome.includes(tow.number % 2 === 1 ? 'towOff' : 'towOn') &&
    (tow !== tows[0] || (towOff ?? towOn) === undefined)
  );
}

/**
 * An itinerary at a stay's present times, and for its present aircraft. A tow that has begun stays as
 * it was. One that was as early or as late as it could be follows its flight, any other keeps its time
 * if it can, and one for which there is no time left is dropped.
 */
export function carriedOver(
  problem: StandProblem,
  stay: Stay,
  itinerary: Itinerary,
  request: ReplanRequest,
): Itinerary {
  const { publishedStays, knownAt, now = -Infinity } = request;
  const before = publishedStays?.get(stay.id) ?? {};
  const { size = stay.size, aircraftType = stay.aircraftType } = before;
  const isOtherAircraft = size !== stay.size || aircraftType !== stay.aircraftType;
  const lateIn = stay.onBlock - (before.onBlock ?? stay.onBlock);
  const lateOut = stay.offBlock - (before.offBlock ?? stay.offBlock);
  const tows: Tow[] = [];
  let isHeldUp = false;
  const carry = (tow: Tow): Tow | undefined => {
    const previous = tows.at(-1);
    const stand = previous ? previous.to : itinerary.stand;
    const needed = [stand, tow.to].map((end) => timingOf(problem, 'towMinutes', stay, end ?? ''));
    const length = Math.max(tow.until - tow.from, ...(isOtherAircraft ? needed : []));
    const boarding = timingOf(problem, 'towDepartureMinutes', stay, tow.to ?? '');
    const earliest = stay.onBlock + timingOf(problem, 'towArrivalMinutes', stay, stand ?? '');
    const latest = stay.offBlock - boarding - length;
    // Its time has come, unless the aircraft was too late for it.
    const isAwaited = isAwaitedTow(stay, itinerary, tow, request);
    const isDue =
      tow.begun ?? (!isAwaited && tow.from <= now && !(lateIn > 0 && tow.from < earliest));
    if (isDue && fitsWithin(stay, [...tows, tow])) return { ...tow, begun: true };
    if (isDue && tow.until >= stay.offBlock) return undefined;
    // The crew waited for the aircraft, and knew nothing of what has become of its departure since.
    const waited = { ...towSlot(tow.number, earliest, length), to: tow.to, begun: true };
    const hasWaited = tow.from < earliest && earliest <= Math.min(now, latest - lateOut);
    if (hasWaited && !isAwaited && fitsWithin(stay, [...tows, waited])) return waited;
    // A plan does not say which tows are urgent, but only those are late in one that was made on the day.
    const isAsPlanned = lateIn === 0 && lateOut === 0 && !isOtherAircraft && !isHeldUp;
    isHeldUp ||= isAwaited;
    if (!isDue && !isAwaited && isAsPlanned)
      return knownAt !== undefined && tow.from > latest ? { ...tow, urgent: true } : tow;

    const isOff = tow.number % 2 === 1;
    const mayTow =
      previous?.begun ??
      (isLongEnough(problem, stay) || needsTow(problem, stay) || isGivenTow(stay, stand, tow.to));
    if (!mayTow || earliest > latest || (!isOff && stay.departure?.cancelled)) return undefined;
    const [own, late] = isOff ? [earliest, lateIn] : [latest, lateOut];
    const wanted = tow.from + late === own ? own : Math.min(latest, Math.max(earliest, tow.from));
    const from = Math.max(
      wanted,
      (previous?.until ?? -Infinity) + 1,
      isAwaited ? now + 1 : tow.from <= now ? wanted : now,
    );
    if (from > latest + (1 - LEAST_BOARDING) * boarding) return undefined;
    return {
      ...towSlot(tow.number, from, length),
      to: tow.to,
      ...(tow.from <= now && from <= now && { begun: true }),
      ...(from > latest && { urgent: true }),
    };
  };
  for (const tow of itinerary.tows) tows.push(...[carry(tow) ?? []].flat());
  return itineraryOf(itinerary.stand, tows);
}
