import type { Placement, PlanView } from '../plan';
import { blockingStands } from '../stand';
import { gapBetween } from '../stay';
import type { HardRule } from './violation';

/** Pairs of stays under the minimum gap apart whose stands pass `related`; the earlier one first. */
function tooClose(view: PlanView, related: (a: string, b: string) => boolean) {
  const { placements, problem } = view;
  const pairs: [Placement, Placement][] = [];
  placements.forEach((first, index) => {
    for (let next = index + 1; next < placements.length; next++) {
      const second = placements[next];
      if (second.stay.onBlock - first.stay.offBlock >= problem.rules.minGapMinutes) break;
      if (related(first.stand.name, second.stand.name)) pairs.push([first, second]);
    }
  });
  return pairs;
}

function describeGap({ problem }: PlanView, first: Placement, second: Placement): string {
  const gap = gapBetween(first.stay, second.stay);
  return gap < 0 ? 'overlap' : `are ${gap} min apart (${problem.rules.minGapMinutes} needed)`;
}

/** One aircraft must be clear of a stand, with time to spare, before the next comes in. */
export const minGap: HardRule = (view) =>
  tooClose(view, (a, b) => a === b).map(([first, second]) => ({
    rule: 'minGap',
    stays: [first.stay.id, second.stay.id],
    message: `${first.stay.id} and ${second.stay.id} ${describeGap(view, first, second)} on stand ${first.stand.name}`,
  }));

/** Stands that share ground cannot both be in use. */
export const blocking: HardRule = (view) => {
  const blocked = blockingStands(view.problem.stands);
  return tooClose(view, (a, b) => blocked.get(a)?.has(b) ?? false).map(([first, second]) => ({
    rule: 'blocking',
    stays: [first.stay.id, second.stay.id],
    message:
      `${first.stay.id} on stand ${first.stand.name} and ${second.stay.id} on stand ` +
      `${second.stand.name} ${describeGap(view, first, second)}, and these stands block each other`,
  }));
};
