import {
  fitsWithin,
  onStand,
  PERIOD_KINDS,
  towSlot,
  towSlots,
  withStand,
  type Itinerary,
  type PeriodKind,
  type Scenario,
  type Stay,
} from '@standplan/domain';
import type { Edit, Step } from './step';

export type Move = Extract<Edit, { type: 'move' }>;

/** The reason of a change that the planner made. */
export const BY_HAND = 'moved by hand';

/** By stay id: the periods that the planner has put on a stand, or pinned. */
export function heldAfter(steps: readonly Step[]): Map<string, readonly PeriodKind[]> {
  const held = new Map<string, readonly PeriodKind[]>();
  for (const step of steps) {
    if (step.type === 'plan' && (step.source === 'recorded' || step.source === 'file'))
      held.clear();
    if (step.type !== 'move' && step.type !== 'pin' && step.type !== 'unpin') continue;
    const { stay, parts = PERIOD_KINDS } = step;
    const isHeld = (kind: PeriodKind) =>
      parts.includes(kind) ? step.type !== 'unpin' : held.get(stay)?.includes(kind);
    const kinds = PERIOD_KINDS.filter(isHeld);
    if (kinds.length > 0) held.set(stay, kinds);
    else held.delete(stay);
  }
  return held;
}

/** A stay that may no longer be towed goes with its arrival, and a tow whose time no longer fits has the usual one. */
export function moved(scenario: Scenario, stay: Stay, itinerary: Itinerary, move: Move): Itinerary {
  const { parts, stand, towTimes = [] } = move;
  if (!parts || (itinerary.tows.length === 0 && towSlots(scenario, stay).length === 0))
    return !parts || parts.includes('arrival') ? onStand(stand) : itinerary;
  const usual = withStand(scenario, stay, itinerary, parts, stand);
  const tows = usual.tows.map((tow, index) => ({
    ...tow,
    ...towSlot(tow.number, towTimes.at(index) ?? tow.from, tow.until - tow.from),
  }));
  return fitsWithin(stay, tows) ? { ...usual, tows } : usual;
}
