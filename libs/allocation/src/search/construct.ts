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
  for (const stay of stays) {
    if (timeline.standOf[stay] !== model.standCount) continue;
    const stand = state.cheapestFreeStand(stay, Infinity);
    if (stand >= 0) timeline.place(stay, stand);
  }
  return timeline.standOf.slice();
}
