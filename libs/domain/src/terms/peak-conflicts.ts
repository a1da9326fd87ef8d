import { getOrCreate } from '../support/collections';
import { standsOpenTo } from '../hard-rules/fit';
import { apronEncounters } from '../taxiing/movement';
import type { PlanView } from '../plans/plan';
import type { StandProblem } from '../problem/stand-problem';
import type { Stay } from '../problem/stay';
import type { StandTerm } from './term';

/** Stays that would crowd a group if they all parked in it. */
export interface Crowd {
  readonly group: string;
  readonly stays: readonly Stay[];
}

/** Two terms need them for every plan that is scored, and they depend on the problem alone. */
const known = new WeakMap<StandProblem, Crowd[]>();

/** For each movement and each group that its stay could use: itself and the opposite movements. */
export function crowdsOf(problem: StandProblem): readonly Crowd[] {
  return getOrCreate(known, problem, () => {
    const { stays, rules } = problem;
    const groupsOf = new Map(stays.map((stay) => [stay, new Set<string>()]));
    for (const [stay, groups] of groupsOf) {
      for (const stand of standsOpenTo(stay, problem))
        for (const group of stand.groups) groups.add(group);
    }
    return apronEncounters(stays, rules.apronMarginMinutes).flatMap(({ movement, opposite }) => {
      const crowd = [movement, ...opposite].map(({ stay }) => stay);
      return Array.from(groupsOf.get(movement.stay) ?? [], (group) => ({ group, stays: crowd }));
    });
  });
}

export function largestCrowd(view: PlanView, crowds: readonly Crowd[]): number {
  let peak = 0;
  for (const { group, stays } of crowds) {
    let present = 0;
    if (stays.length > peak)
      for (const stay of stays) if (view.standOf(stay)?.groups.includes(group)) present++;
    peak = Math.max(peak, present);
  }
  return peak;
}

/** The worst jam of the day in any one push-back area. */
export const peakConflicts: StandTerm = (view) => largestCrowd(view, crowdsOf(view.problem));
