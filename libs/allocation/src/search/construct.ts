import { sum } from '@standplan/domain';
import { costOn, mustBePlaced, type Assignment } from '../model/model';
import type { SearchState } from './search-state';

/** Makes a valid plan: pins, then what holds of `start`, then each other stay where it is cheapest. */
export function construct(state: SearchState, start?: Assignment): Assignment {
  const { model, timeline } = state;
  const stays = Array.from({ length: model.stayCount }, (_, stay) => stay);
  timeline.load(new Int32Array(model.stayCount).fill(model.standCount));
  const keep = (stay: number, stand: number) => {
    if (stand === model.standCount || timeline.standOf[stay] !== model.standCount) return;
    if (costOn(model, stay, stand) + timeline.insertionCost(stay, stand) < Infinity)
      timeline.place(stay, stand);
  };
  for (const stay of stays) if (mustBePlaced(model, stay)) keep(stay, model.choices[stay][0]);
  start?.forEach((stand, stay) => keep(stay, stand));
  const isUnassigned = (stay: number) => timeline.standOf[stay] === model.standCount;
  for (const stay of stays.filter(isUnassigned)) {
    // All parts at once, before other stays take the room between them.
    const parts = state.familyOf[stay]?.parts ?? [stay];
    for (const part of parts.filter(isUnassigned)) {
      const stand = state.cheapestFreeStand(part, Infinity);
      if (stand >= 0) timeline.place(part, stand);
    }
    if (!parts.some(isUnassigned)) continue;
    for (const part of parts) timeline.remove(part);
    // The cheapest stand for one part may have left the next no tow, where one stand has room for all.
    const costOf = (stand: number) => sum(parts.map((part) => state.costOfPutting(part, stand)));
    const unassigned = sum(parts.map((part) => costOn(model, part, model.standCount)));
    const whole =
      parts.length > 1
        ? model.choices[stay].find((stand) => costOf(stand) < unassigned)
        : undefined;
    if (whole !== undefined) for (const part of parts) timeline.place(part, whole);
  }
  return timeline.standOf.slice();
}
