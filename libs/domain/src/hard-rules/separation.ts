import { clearAt, Obstructions, type Obstruction, type Placement } from '../plans/obstruction';
import type { PlanView } from '../plans/plan-view';
import { periodName } from '../problem/stand-period';
import { isFrozen, violation, type HardRule } from './violation';

const ORDER = ['minGap', 'blocking', 'sizeLimit'];

/** Two aircraft that are in each other's way. The first is there first. */
export interface Clash {
  readonly first: Placement;
  readonly second: Placement;
  readonly why: Obstruction;
  /** The least time from the one to the other. */
  readonly needed: number;
}

export function clashesOf({ placements, problem }: PlanView): Clash[] {
  const obstructions = Obstructions.of(problem.stands);
  const clashes: Clash[] = [];
  placements.forEach((first, index) => {
    const around = obstructions.around(first.stand.name);
    const clear = clearAt(problem, first, first.stand.name);
    for (let next = index + 1; next < placements.length && placements[next].from < clear; next++) {
      const second = placements[next];
      const why =
        around.has(second.stand.name) &&
        first.stay.id !== second.stay.id &&
        obstructions.between(first, second);
      if (why) clashes.push({ first, second, why, needed: clear - first.until });
    }
  });
  return clashes;
}

function describe({ first, second, why, needed }: Clash): string {
  const minutes = second.from - first.until;
  const gap = minutes < 0 ? 'overlap' : `are ${minutes} min apart (${needed} needed)`;
  const [a, b] = [first, second].map(periodName);
  if (why.rule !== 'sizeLimit') {
    return why.rule === 'minGap'
      ? `${a} and ${b} ${gap} on stand ${first.stand.name}`
      : `${a} on stand ${first.stand.name} and ${b} on stand ${second.stand.name} ${gap}, and these stands block each other`;
  }
  const { by, limit } = why;
  const byType = by.stay.aircraftType && (limit.fromWingspan ?? limit.fromTypes?.length);
  const aircraft = byType ? `type ${by.stay.aircraftType}` : `size ${by.stay.size}`;
  return `${a} on stand ${first.stand.name} and ${b} on stand ${second.stand.name} ${gap}, and ${aircraft} on stand ${by.stand.name} limits stand ${limit.stand} to ${why.to}`;
}

/**
 * `minGap`: one aircraft must be clear of a stand, with time to spare, before the next comes in.
 * `blocking`: stands that share ground cannot both be in use.
 * `sizeLimit`: a large aircraft's wings leave its neighbour less room.
 */
export const separation: HardRule = (view) =>
  clashesOf(view)
    .map((clash) => {
      const both = [clash.first, clash.second];
      return violation(clash.why.rule, both, describe(clash), both.every(isFrozen));
    })
    .sort((a, b) => ORDER.indexOf(a.rule) - ORDER.indexOf(b.rule));
