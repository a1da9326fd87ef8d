import { groupBy, previousPartId, weightOf, type Stay, type Weights } from '@standplan/domain';
import type { Family, Model } from './model';

/** How the parts of stays hang together. `stays` are in the model's order. */
export function towLinks(
  stays: readonly Stay[],
  weights: Weights,
): Pick<Model, 'nextPart' | 'towCost' | 'families'> {
  const parts = [...stays.keys()].filter((stay) => stays[stay].part);
  const indexOf = new Map(parts.map((stay) => [stays[stay].id, stay]));
  const nextPart = new Int32Array(stays.length).fill(-1);
  for (const later of parts) {
    const earlier = indexOf.get(previousPartId(stays[later]) ?? '');
    if (earlier !== undefined) nextPart[earlier] = later;
  }
  const families = [...groupBy(parts, (stay) => stays[stay].part?.of).values()].map(
    (own): Family => {
      const unpinned = own.filter((stay) => stays[stay].pinnedStand === undefined).length;
      return {
        parts: own,
        cost: weights.unassigned,
        share: weights.unassigned / Math.max(1, unpinned),
      };
    },
  );
  return { nextPart, towCost: weightOf(weights, 'tows'), families };
}
