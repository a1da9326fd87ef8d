import { standPeriod, type StandPeriod } from '../problem/stand-period';
import type { StandProblem } from '../problem/stand-problem';
import { PERIOD_KINDS, type PeriodKind, type Stay, type TowSlot } from '../problem/stay';
import type { Minutes } from '../support/units';
import { towSlot, usualSlot, wholePeriod } from '../tows/tow-slots';

export interface Tow extends TowSlot {
  /** Null: the aircraft has no stand from then on. */
  readonly to: string | null;
  /** It is under way or done, so no plan can change it. */
  readonly begun?: boolean;
}

/** Where an aircraft is throughout its stay. Its periods lie between its block times and its tows. */
export interface Itinerary {
  /** The one that it arrives on; null for none. */
  readonly stand: string | null;
  /** In order. Each goes to another stand than the aircraft is on. */
  readonly tows: readonly Tow[];
}

/** By stay id. */
export type ApronPlan = ReadonlyMap<string, Itinerary>;

/** The stands that an aircraft is on in turn: one, unless it is towed. Null where it has none. */
export type StandSequence = readonly (string | null)[];

export const onStand = (stand: string | null): Itinerary => ({ stand, tows: [] });

export const standsOf = ({ stand, tows }: Itinerary): StandSequence => [
  stand,
  ...tows.map(({ to }) => to),
];

export const sameStands = (a: StandSequence, b: StandSequence) =>
  a.length === b.length && a.every((stand, index) => stand === b[index]);

/** The same stands, with the tows at the same times. */
export const sameItinerary = (a: Itinerary | undefined, b: Itinerary) =>
  a !== undefined &&
  sameStands(standsOf(a), standsOf(b)) &&
  a.tows.every(
    ({ from, until }, index) => from === b.tows[index].from && until === b.tows[index].until,
  );

export const describeStands = (stands: StandSequence) =>
  stands.map((stand) => stand ?? 'none').join(' > ');

/** Under tow, it counts as on the stand that it is leaving. */
export function standAt({ stand, tows }: Itinerary, time: number): string | null {
  const last = tows.findLast(({ until }) => until <= time);
  return last ? last.to : stand;
}

/** Leaves out the tows that go nowhere, and keeps the numbers rising, each as odd or even as it was. */
export function itineraryOf(stand: string | null, moves: readonly Tow[]): Itinerary {
  const tows: Tow[] = [];
  for (const move of moves) {
    const { to, number } = tows.at(-1) ?? { to: stand, number: 0 };
    if (move.to !== to) tows.push({ ...move, number: numberAfter(number, move.number) });
  }
  return { stand, tows };
}

export const numberAfter = (previous: number, own: number) =>
  own > previous ? own : previous + 2 - ((previous - own) % 2);

/** What the aircraft is on the stand for in the period with this index. */
export function kindsOf({ tows }: Itinerary, index: number): PeriodKind[] {
  const parked = tows.length === 1 && tows[0].number % 2 === 1 ? 1 : 0;
  const is = {
    arrival: index === 0,
    parking: tows.length < 2 ? index === parked : index > 0 && index < tows.length,
    departure: index === tows.length,
  };
  return PERIOD_KINDS.filter((kind) => is[kind]);
}

/**
 * An itinerary from stands alone: that of the arrival, those of parking, and that of the departure.
 * Tows are at the usual times or, where those leave no room, evenly spread.
 */
export function atUsualTimes(problem: StandProblem, stay: Stay, stands: StandSequence): Itinerary {
  const { stand, tows } = itineraryOf(
    stands[0],
    stands.slice(1).map((to, index) => ({ to, ...usualSlot(problem, stay, index + 1) })),
  );
  if (fitsWithin(stay, tows)) return { stand, tows };
  const step = (stay.offBlock - stay.onBlock) / (tows.length + 1);
  const spread = tows.map(({ to, number, from, until }, index) => {
    const length = Math.min(until - from, Math.floor(step / 2));
    return { to, ...towSlot(number, stay.onBlock + Math.floor(step * (index + 1)), length) };
  });
  return { stand, tows: spread };
}

/** Whether the tows leave some time on a stand before, between and after them. */
export const fitsWithin = ({ onBlock, offBlock }: Stay, tows: readonly TowSlot[]) =>
  tows.every(
    ({ from, until }, index) =>
      from <= until && until < offBlock && from > (index > 0 ? tows[index - 1].until : onBlock),
  );

/** Puts the aircraft on a stand for some purposes. Tows that it has keep their times. */
export function withStand(
  problem: StandProblem,
  stay: Stay,
  itinerary: Itinerary,
  kinds: readonly PeriodKind[],
  stand: string | null,
): Itinerary {
  const { tows } = itinerary;
  const stands = standsOf(itinerary);
  const chosen = (kind: PeriodKind, own: string | null) => (kinds.includes(kind) ? stand : own);
  if (tows.length > 1) {
    const moved = stands.map((own, index) => chosen(kindsOf(itinerary, index)[0], own));
    return itineraryOf(
      moved[0],
      tows.map((tow, index) => ({ ...tow, to: moved[index + 1] })),
    );
  }
  const fresh = atUsualTimes(
    problem,
    stay,
    PERIOD_KINDS.map((kind) =>
      chosen(kind, stands[stands.findIndex((_, at) => kindsOf(itinerary, at).includes(kind))]),
    ),
  );
  const kept = fresh.tows.map((tow) => ({
    ...(tows.find(({ number }) => number % 2 === tow.number % 2) ?? tow),
    to: tow.to,
  }));
  return fitsWithin(stay, kept) ? itineraryOf(fresh.stand, kept) : fresh;
}

/** Marks the tows whose time has come. */
export const asOf = (plan: ApronPlan, now: Minutes): ApronPlan =>
  new Map(
    [...plan].map(([id, { stand, tows }]) => [
      id,
      { stand, tows: tows.map((tow) => (tow.from <= now ? { ...tow, begun: true } : tow)) },
    ]),
  );

export function periodsOf(problem: StandProblem, stay: Stay, itinerary: Itinerary): StandPeriod[] {
  const { tows } = itinerary;
  if (tows.length === 0) return [wholePeriod(problem, stay)];
  return standsOf(itinerary).map((stand, index) => {
    const [towIn, towOut] = [index > 0 ? tows[index - 1] : undefined, tows.at(index)];
    const pins = [stay.pinnedStand, ...kindsOf(itinerary, index).map((kind) => stay.pins?.[kind])];
    return standPeriod(stay, {
      from: towIn?.until ?? stay.onBlock,
      until: towOut?.from ?? stay.offBlock,
      heldUntil: towOut?.until ?? stay.offBlock,
      arrives: !towIn,
      departs: !towOut,
      towIn,
      pin: pins.find((pin) => pin === stand) ?? pins.slice(1).find(Boolean),
    });
  });
}
