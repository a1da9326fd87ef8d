import type { StandProblem } from '../problem/stand-problem';
import { standsInTurn, type Stay, type Stretch, type TowSlot } from '../problem/stay';
import { towSlots } from './tow-slots';

/** The stand that the schedule pins a stay to between two of its slots. */
export function pinBetween(stay: Stay, before?: TowSlot, after?: TowSlot): string | undefined {
  const { pinnedStand, pins } = stay;
  if (!pins || pinnedStand !== undefined) return pinnedStand;
  if (!before && !after) return standsInTurn(pins).at(0);
  return before ? (after ? pins.parking : pins.departure) : pins.arrival;
}

/** A stay between the slots at which a plan made beforehand may tow it. */
export function usualStretches(problem: StandProblem, stay: Stay): Stretch[] {
  const slots = towSlots(problem, stay);
  return [undefined, ...slots].map((tow, index) => {
    // With a single slot, the aircraft is parked on the stand that it leaves from.
    const parked = slots.length === 1 && tow ? stay.pins?.parking : undefined;
    const fixedOn = pinBetween(stay, tow, slots.at(index)) ?? parked;
    const frozen = fixedOn === undefined ? undefined : stay.frozen;
    return { tow, fixedOn, frozen, publishedStand: stay.publishedStand };
  });
}
