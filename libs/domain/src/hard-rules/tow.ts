import type { PlannedTow, PlanView } from '../plans/plan-view';
import type { Period } from '../problem/closure';
import { standsInTurn, stayName, type Stay } from '../problem/stay';
import { groundBars, isBarred, timingBars } from '../tows/tow-bars';
import { isFrozen, violation, type HardRule } from './violation';

/** Whether the schedule itself has the aircraft go from the one stand to the other. */
export const isGivenTow = ({ pins, recorded }: Stay, from: string | null, to: string | null) =>
  [pins, recorded]
    .map(standsInTurn)
    .some((stands) => stands.some((stand, index) => stand === from && stands[index + 1] === to));

/** What is wrong with a tow, to follow "the tow". */
export function towFault({ problem }: PlanView, tow: PlannedTow): string | undefined {
  const { stay, earlier, later } = tow;
  if (!earlier.stand) return undefined;
  const [from, to] = [earlier.stand.name, later.stand.name];
  if (later.towIn?.bars)
    return later.towIn.bars.some((bar) => isBarred(bar, from, to)) ? 'is barred' : undefined;
  const isFact = later.towIn?.begun || isGivenTow(stay, from, to);
  return [
    ...(isFact ? [] : timingBars(problem, stay, tow, !!earlier.towIn?.begun)),
    ...groundBars(problem, stay, tow),
  ].find((bar) => isBarred(bar, from, to))?.why;
}

/** A tow lies within its stay, leaves time for the passengers, and has an open way. */
export const tow: HardRule = (view) => [
  ...view.periods
    .filter(({ from, until, heldUntil, arrives, departs }) =>
      arrives && departs ? false : until <= from || heldUntil < until,
    )
    .map((period) =>
      violation(
        'tow',
        [period],
        `the tows of ${stayName(period.stay)} are not in order between its block times`,
      ),
    ),
  ...view.tows.flatMap((each) => {
    const { stay, earlier, later } = each;
    const fault = towFault(view, each);
    if (!fault) return [];
    const message = `the tow of ${stayName(stay)} from stand ${earlier.standName ?? ''} to ${later.stand.name} ${fault}`;
    return {
      ...violation('tow', [later], message),
      periods: [{ from: each.from, until: each.until }],
    };
  }),
];

/** The largest sets of periods that are under way at one moment, if they have more than `most`. */
export function crowdsOver<T extends Period>(most: number, all: readonly T[]): T[][] {
  const inOrder = all.filter(({ from, until }) => from < until).sort((a, b) => a.from - b.from);
  let running: T[] = [];
  return inOrder.flatMap((each, index) => {
    running = [...running.filter(({ until }) => until > each.from), each];
    const next = inOrder.at(index + 1)?.from ?? Infinity;
    return running.length > most && running.some(({ until }) => until <= next) ? [running] : [];
  });
}

/** There are only so many tugs. */
export const towsAtOnce: HardRule = ({ tows, problem: { rules } }) => {
  const { maxTowsAtOnce = Infinity } = rules;
  const real = tows.filter(({ earlier }) => earlier.stand);
  return crowdsOver(maxTowsAtOnce, real).map((crowd) => ({
    ...violation(
      'towsAtOnce',
      crowd.map(({ later }) => later),
      `${crowd.map(({ stay }) => stayName(stay)).join(' and ')} are towed at once, and the limit is ${maxTowsAtOnce}`,
      crowd.some(({ later }) => isFrozen(later)) ||
        crowd.every(({ earlier, later }) => earlier.pin !== undefined && later.pin !== undefined),
    ),
    periods: crowd.map(({ from, until }) => ({ from, until })),
  }));
};
