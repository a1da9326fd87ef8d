import { Obstructions, type Obstruction } from '../plans/obstruction';
import type { Placement } from '../plans/plan';
import type { StandRules } from '../problem/rules';
import { gapBetween, stayLabel } from '../problem/stay';
import type { HardRule, Violation } from './violation';

const ORDER = ['minGap', 'blocking', 'sizeLimit'];

function describe(
  first: Placement,
  second: Placement,
  why: Obstruction,
  rules: StandRules,
): string {
  const minutes = gapBetween(first.stay, second.stay);
  const gap = minutes < 0 ? 'overlap' : `are ${minutes} min apart (${rules.minGapMinutes} needed)`;
  const [a, b] = [first, second].map(({ stay }) => stayLabel(stay));
  if (why.rule === 'minGap') return `${a} and ${b} ${gap} on stand ${first.stand.name}`;
  const cause =
    why.rule === 'sizeLimit'
      ? `size ${why.by.stay.size} on stand ${why.by.stand.name} limits stand ${why.limit.stand} to size ${why.limit.maxSize}`
      : 'these stands block each other';
  return `${a} on stand ${first.stand.name} and ${b} on stand ${second.stand.name} ${gap}, and ${cause}`;
}

/**
 * `minGap`: one aircraft must be clear of a stand, with time to spare, before the next comes in.
 * `blocking`: stands that share ground cannot both be in use.
 * `sizeLimit`: a large aircraft's wings leave its neighbour less room.
 */
export const separation: HardRule = ({ placements, problem: { stands, rules } }) => {
  const obstructions = Obstructions.of(stands);
  const violations: Violation[] = [];
  placements.forEach((first, index) => {
    const around = obstructions.around(first.stand.name);
    for (let next = index + 1; next < placements.length; next++) {
      const second = placements[next];
      if (second.stay.onBlock - first.stay.offBlock >= rules.minGapMinutes) break;
      const why = around.has(second.stand.name) && obstructions.between(first, second);
      if (!why) continue;
      violations.push({
        rule: why.rule,
        stays: [first.stay.id, second.stay.id],
        message: describe(first, second, why, rules),
        ...(first.stay.frozen && second.stay.frozen && { unavoidable: true }),
      });
    }
  });
  return violations.sort((a, b) => ORDER.indexOf(a.rule) - ORDER.indexOf(b.rule));
};
