import type { PlanView } from '../plans/plan-view';
import type { StandRules } from '../problem/rules';
import type { Stand } from '../problem/stand';
import { wholeId } from '../problem/stay';
import { getOrCreate } from '../support/collections';
import { movementsOf, type Movement, type MovementKind } from '../taxiing/movement';
import type { StandTerm } from './term';

/** The whole minutes after a departure's off-block, both ends included, in which another movement is in its way. */
export function apronWindow(rules: StandRules, other: MovementKind): [number, number] {
  const { apronMarginMinutes: margin, pushBackMinutes: pushBack = 0 } = rules;
  return other === 'arrival'
    ? [-Math.floor(margin), Math.floor(margin + pushBack)]
    : [1 - Math.ceil(pushBack), Math.ceil(pushBack) - 1];
}

/**
 * Each departure with each movement of another stay that it would block in a shared push-back area,
 * if the two were up to `leeway` minutes nearer in time. Two departures come once. The
 * movements are in order.
 */
export function* apronPairs(
  movements: readonly Movement[],
  rules: StandRules,
  leeway = 0,
): Generator<[Movement, Movement]> {
  const windows = {
    arrival: apronWindow(rules, 'arrival'),
    departure: apronWindow(rules, 'departure'),
  };
  const [earliest, latest] = windows.arrival;
  let first = 0;
  for (const [index, departure] of movements.entries()) {
    if (departure.kind !== 'departure') continue;
    while (movements[first].blockTime - departure.blockTime < earliest - leeway) first++;
    for (let next = first; next < movements.length; next++) {
      const other = movements[next];
      const offset = other.blockTime - departure.blockTime;
      if (offset > latest + leeway) break;
      const [from, until] = windows[other.kind];
      if (from > until || offset > until + leeway) continue;
      if (other.kind === 'departure' && next <= index) continue;
      if (wholeId(other.stay) !== wholeId(departure.stay)) yield [departure, other];
    }
  }
}

export const shareGroup = (a: Stand, b: Stand) =>
  a.groups.some((group) => b.groups.includes(group));

/** Those of `apronPairs` whose stands share a push-back area in this plan. */
export function apronPairsIn(view: PlanView, leeway = 0): [Movement, Movement][] {
  const byGroup = new Map<string, Movement[]>();
  const groupsOf = new Map<Movement, readonly string[]>();
  for (const movement of movementsOf(view.problem.stays)) {
    const groups = [...new Set(view.periodAt(movement.stay, movement.kind)?.stand?.groups)];
    groupsOf.set(movement, groups);
    for (const group of groups) getOrCreate(byGroup, group, () => []).push(movement);
  }
  // Two that share several groups count in the first.
  return [...byGroup].flatMap(([group, movements]) =>
    [...apronPairs(movements, view.problem.rules, leeway)].filter(
      ([own, other]) =>
        groupsOf.get(own)?.find((each) => groupsOf.get(other)?.includes(each)) === group,
    ),
  );
}

/** An aircraft pushing back blocks one that is coming in to the same push-back area, or pushing back into it. */
export const apronConflicts: StandTerm = (view) => apronPairsIn(view).length;
