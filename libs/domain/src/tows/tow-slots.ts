import { FLIGHT_KINDS } from '../problem/flight';
import { standPeriod, type StandPeriod } from '../problem/stand-period';
import type { StandProblem } from '../problem/stand-problem';
import {
  flightsOf,
  needsOf,
  standsInTurn,
  terminalOf,
  type Stay,
  type TowSlot,
} from '../problem/stay';
import { allowsTows, timingOf, variesByStand, type TimingName } from '../problem/timing';
import { minutes } from '../support/units';
import { closedEdgesOf, towMovement } from '../taxiing/taxi-problem';
import type { Layout } from '../taxiing/layout';

/** What decides when a tow may be made. A gate service knows neither the taxiways nor the time. */
export type TowProblem = StandProblem & { readonly layout?: Layout };

/** The values that a timing has for an aircraft, over all stands, the least first. */
function valuesOf(problem: StandProblem, name: TimingName, stay: Stay): number[] {
  if (!variesByStand(problem, name, stay)) return [timingOf(problem, name, stay)];
  const values = problem.stands.map((stand) => timingOf(problem, name, stay, stand.name));
  return [...new Set(values)].sort((a, b) => a - b);
}

export const longestTiming = (problem: StandProblem, name: TimingName, stay: Stay) =>
  Math.max(...valuesOf(problem, name, stay));

/** Whether its flights differ, and no stand at a pier has the terminal and the needs of both. */
function flightsNeedTwoStands({ stands }: StandProblem, stay: Stay): boolean {
  if (!stay.arrival || flightsOf(stay).length < 2) return false;
  const terminals = FLIGHT_KINDS.map((kind) => terminalOf(stay, kind));
  const needs = FLIGHT_KINDS.map((kind) => needsOf(stay, kind));
  const all = [...new Set(needs.flat())];
  return (
    (terminals[0] !== terminals[1] || needs.some(({ length }) => length < all.length)) &&
    !stands.some(
      ({ kind, terminal, provides }) =>
        kind === 'contact' &&
        terminals.every((own) => !own || !terminal || own === terminal) &&
        all.every((need) => provides.includes(need)),
    )
  );
}

/** Whether a stay may be towed however short it is. */
export const needsTow = (problem: StandProblem, stay: Stay) =>
  (stay.pins !== undefined && standsInTurn(stay.pins).length > 1) ||
  (allowsTows(problem) && flightsNeedTwoStands(problem, stay));

/** On the day, an aircraft that has come in may be towed out of the way, however short its stay. */
export const isStuck = (problem: TowProblem, stay: Stay) =>
  allowsTows(problem) && stay.onBlock <= (problem.now ?? -Infinity);

export const isLongEnough = (problem: StandProblem, stay: Stay) =>
  stay.offBlock - stay.onBlock > valuesOf(problem, 'towAfterMinutes', stay)[0];

export const towSlot = (number: number, from: number, length: number): TowSlot => ({
  number,
  from: minutes(from),
  until: minutes(from + length),
});

/** Whether two tows leave the aircraft some time on a stand between them. */
export const areApart = (a: TowSlot, b: TowSlot) => a.until < b.from || b.until < a.from;

/** Adds each of the others that is apart from all taken before it. In order of time. */
export const withSlots = (taken: readonly TowSlot[], others: readonly TowSlot[]) =>
  others
    .reduce(
      (all, slot) => (all.every((each) => areApart(each, slot)) ? [...all, slot] : all),
      taken,
    )
    .toSorted((a, b) => a.from - b.from);

/** A tow off as soon as the passengers have left, or a tow on as late as boarding allows, on any stand. */
export function usualSlot(problem: StandProblem, stay: Stay, number: number): TowSlot {
  const length = longestTiming(problem, 'towMinutes', stay);
  const from =
    number % 2 === 1
      ? stay.onBlock + longestTiming(problem, 'towArrivalMinutes', stay)
      : stay.offBlock - longestTiming(problem, 'towDepartureMinutes', stay) - length;
  return towSlot(number, from, length);
}

const STEP_MINUTES = 5;

/** For a tow at whose usual time a taxiway is closed: the nearest time towards `other` at which none is. */
function whileOpen({ layout, rules }: TowProblem, stay: Stay, usual: TowSlot, other: TowSlot) {
  if (!layout) return [];
  const closedEdges = closedEdgesOf(layout, rules);
  const isOpen = (slot: TowSlot) => {
    const { kind, blockTime } = towMovement(stay, slot);
    return !closedEdges(kind, blockTime);
  };
  const [length, step] = [
    usual.until - usual.from,
    Math.sign(other.from - usual.from) * STEP_MINUTES,
  ];
  for (
    let from = usual.from + step;
    !isOpen(usual) && (other.from - from) * step > 0;
    from += step
  ) {
    const slot = towSlot(usual.number, from, length);
    if (areApart(slot, usual) && isOpen(slot)) return [slot];
  }
  return [];
}

/**
 * The times at which a plan may tow a stay, in order. None if it may not be towed. In a replan, tows
 * may slide without a limit on them too, and an aircraft that `isLate` may be towed however short its stay.
 */
export function towSlots(
  problem: TowProblem,
  stay: Stay,
  onTheDay?: { isLate: boolean },
): TowSlot[] {
  if (stay.pinnedStand !== undefined) return [];
  const isNeeded = needsTow(problem, stay) || (!!onTheDay?.isLate && isStuck(problem, stay));
  if (!isNeeded && !isLongEnough(problem, stay)) return [];
  const [off, on] = [usualSlot(problem, stay, 1), usualSlot(problem, stay, 2)];
  if (on.from <= off.until) return isNeeded && off.from <= on.from ? [off] : [];
  // Stands that need less time have slots of their own.
  const length = off.until - off.from;
  const sooner = valuesOf(problem, 'towArrivalMinutes', stay).map((time) =>
    towSlot(1, stay.onBlock + time, length),
  );
  const later = valuesOf(problem, 'towDepartureMinutes', stay).map((time) =>
    towSlot(2, stay.offBlock - time - length, length),
  );
  const open =
    onTheDay || problem.rules.maxTowsAtOnce !== undefined
      ? [...whileOpen(problem, stay, off, on), ...whileOpen(problem, stay, on, off)]
      : [];
  return withSlots([off, on], [...sooner.reverse(), ...later.reverse(), ...open]);
}

/** A stay that is not towed. If it cannot be, both its flights use the stay's own terminal. */
export function wholePeriod(problem: StandProblem, stay: Stay): StandPeriod {
  const { onBlock: from, offBlock: until, pinnedStand, pins } = stay;
  const period = standPeriod(stay, {
    from,
    until,
    heldUntil: until,
    arrives: true,
    departs: true,
    pin: pinnedStand ?? (pins && standsInTurn(pins).at(0)),
  });
  return new Set(period.terminals).size > 1 && towSlots(problem, stay).length === 0
    ? { ...period, terminals: period.terminals.map(() => stay.terminal) }
    : period;
}
