import { standsThatFit } from '../hard-rules/fit';
import { apronEncounters } from '../movement';
import type { PlanView } from '../plan';
import type { StandProblem } from '../stand-problem';
import type { Stay } from '../stay';
import type { StandTerm } from './term';

/** Stays that would crowd a group if they all parked in it. */
export interface Crowd {
  readonly group: string;
  readonly stays: readonly Stay[];
}

/** For each movement and each group that its stay could use: itself and the opposite movements. */
export function crowdsOf({ stands, stays, rules }: StandProblem): Crowd[] {
  return apronEncounters(stays, rules.apronMarginMinutes).flatMap(({ movement, opposite }) => {
    const groups = new Set(standsThatFit(movement.stay, stands).flatMap((stand) => stand.groups));
    const crowd = [movement, ...opposite].map(({ stay }) => stay);
    return [...groups].map((group) => ({ group, stays: crowd }));
  });
}

export const largestCrowd = (view: PlanView, crowds: readonly Crowd[]) =>
  crowds.reduce((peak, { group, stays }) => {
    const present = stays.filter((stay) => view.standOf(stay)?.groups.includes(group));
    return Math.max(peak, present.length);
  }, 0);

/** The worst jam of the day in any one push-back area. */
export const peakConflicts: StandTerm = (view) => largestCrowd(view, crowdsOf(view.problem));
