import { apronEncounters } from '../taxiing/movement';
import type { Stand } from '../problem/stand';
import type { StandProblem } from '../problem/stand-problem';
import type { Stay } from '../problem/stay';
import type { StandTerm } from './term';

/** Each departing stay with each other stay that arrives within the apron margin. */
export const apronPairs = ({ stays, rules }: StandProblem): [Stay, Stay][] =>
  apronEncounters(stays, rules.apronMarginMinutes)
    .filter(({ movement }) => movement.kind === 'departure')
    .flatMap(({ movement, opposite }) =>
      opposite.map(({ stay }): [Stay, Stay] => [movement.stay, stay]),
    );

export const shareGroup = (a: Stand, b: Stand) =>
  a.groups.some((group) => b.groups.includes(group));

/** An aircraft pushing back blocks one that is coming in to the same push-back area. */
export const apronConflicts: StandTerm = (view) =>
  apronPairs(view.problem).filter(([departing, arriving]) => {
    const [from, to] = [
      view.periodAt(departing, 'departure')?.stand,
      view.periodAt(arriving, 'arrival')?.stand,
    ];
    return from && to && shareGroup(from, to);
  }).length;
