import {
  continues,
  crowdsOver,
  groupBy,
  minutes,
  weightOf,
  type StandPeriod,
  type StandProblem,
} from '@standplan/domain';
import type { Family, Model, StandSet, TowLimit } from './model';

export type TowLinks = Pick<
  Model,
  'nextPart' | 'firstPart' | 'towCost' | 'families' | 'towBars' | 'towLimits'
>;

/** Tows between two pins take place in any plan, and leave the others that many fewer tugs. */
function towLimitsOf(most: number, periods: readonly StandPeriod[], nextPart: Int32Array) {
  const tows = periods.flatMap(({ until, heldUntil, pin }, earlier) => {
    const later = nextPart[earlier];
    const isFixed = later >= 0 && pin !== undefined && periods[later].pin !== undefined;
    if (later < 0 || (isFixed && periods[later].pin === pin)) return [];
    return [{ from: until, until: minutes(heldUntil), later, isFixed }];
  });
  return crowdsOver(most, tows).flatMap((crowd): TowLimit[] => {
    const laters = crowd.filter(({ isFixed }) => !isFixed).map(({ later }) => later);
    const left = Math.max(0, most - (crowd.length - laters.length));
    return laters.length > 0 ? [{ laters, most: left }] : [];
  });
}

/** How the parts of stays hang together. `periods` are in the model's order. */
export function towLinks(
  { weights, rules, stands }: StandProblem,
  periods: readonly StandPeriod[],
  standSet: (names: readonly string[]) => StandSet,
): TowLinks {
  const nextPart = new Int32Array(periods.length).fill(-1);
  const firstPart = nextPart.map((_, stay) => stay);
  const all = [...periods.keys()].filter((stay) => periods[stay].isPart);
  const families = [...groupBy(all, (stay) => periods[stay].stay.id).values()].map(
    (parts): Family => {
      parts.forEach((later, index) => {
        firstPart[later] = parts[0];
        if (index > 0 && continues(periods[parts[index - 1]], periods[later]))
          nextPart[parts[index - 1]] = later;
      });
      const unpinned = parts.filter((stay) => periods[stay].pin === undefined).length;
      return { parts, cost: weights.unassigned, share: weights.unassigned / Math.max(1, unpinned) };
    },
  );
  const names = stands.map(({ name }) => name);
  return {
    nextPart,
    firstPart,
    towCost: weightOf(weights, 'tows'),
    families,
    towBars: periods.map(({ towIn }) =>
      (towIn?.bars ?? []).map(({ from = names, to = names }) => ({
        from: standSet(from),
        to: standSet(to),
      })),
    ),
    towLimits: towLimitsOf(rules.maxTowsAtOnce ?? Infinity, periods, nextPart),
  };
}
