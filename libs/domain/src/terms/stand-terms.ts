import type { StandProblem } from '../problem/stand-problem';
import type { Stand } from '../problem/stand';
import type { StandPeriod } from '../problem/stand-period';
import { weightOf, type TaxiTerm, type TermName } from '../problem/weights';
import { airline } from './airline';
import { apronConflicts } from './apron-conflicts';
import { changePrice, changes } from './changes';
import { gap } from './gap';
import { groupPeakConflicts } from './group-peak-conflicts';
import { peakConflicts } from './peak-conflicts';
import { preferences } from './preferences';
import { remote } from './remote';
import { size } from './size';
import { summed, type StandTerm } from './term';
import { tows } from './tows';
import { unassigned } from './unassigned';

/** The terms of `standCost`. */
export const STAND_TERMS: Readonly<Record<Exclude<TermName, TaxiTerm>, StandTerm>> = {
  unassigned,
  remote: summed(remote),
  gap,
  size: summed(size),
  airline: summed(airline),
  peakConflicts,
  groupPeakConflicts,
  apronConflicts,
  tows,
  preferences: summed(preferences),
  changes,
};

const PLACEMENT_PRICES = [
  ['remote', remote],
  ['size', size],
  ['airline', airline],
  ['preferences', preferences],
] as const;

/** The weighted cost of a period on a stand, from the terms that depend on nothing else. */
export function placementCost(
  problem: StandProblem,
): (period: StandPeriod, stand: Stand) => number {
  const terms = PLACEMENT_PRICES.map(([name, pricing]) => ({
    weight: weightOf(problem.weights, name),
    price: pricing(problem),
  }));
  const changeWeight = weightOf(problem.weights, 'changes');
  return (period, stand) =>
    terms.reduce((cost, term) => cost + term.weight * term.price(period, stand), 0) +
    changeWeight * changePrice(period, stand.name);
}
