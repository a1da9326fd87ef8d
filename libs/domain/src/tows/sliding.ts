import { fits } from '../hard-rules/fit';
import { crowdsOver } from '../hard-rules/tow';
import { isPlaced, type PlannedPeriod, type PlannedTow, type PlanView } from '../plans/plan-view';
import { overlap } from '../problem/closure';
import type { Scenario } from '../problem/scenario';
import type { Stay, TowSlot } from '../problem/stay';
import { groundBars, isBarred, timingBars } from './tow-bars';
import { towSlot } from './tow-slots';

/** Another time for a tow of this stay. */
export interface Slide {
  readonly stay: Stay;
  readonly usual: TowSlot;
  readonly slot: TowSlot;
}

const shifted = ({ number, from, until }: TowSlot, by: number) =>
  towSlot(number, from + by, until - from);

/** Whether the plan's stands would still do if the tow took place at another time. */
function isHarmless(view: PlanView, { earlier, later }: PlannedTow, slot: TowSlot): boolean {
  const periods: PlannedPeriod[] = [
    { ...earlier, until: slot.from, heldUntil: slot.until },
    { ...later, from: slot.until },
  ];
  return periods
    .filter(isPlaced)
    .every(
      (period) =>
        fits(period, period.stand, view.problem.plannerRules) &&
        view.inTheWay(period, period.stand).length === 0,
    );
}

/** The other times that the stay's own day leaves a tow, the nearest first, and how many of them are harmless. */
function slackOf(view: PlanView<Scenario>, tow: PlannedTow) {
  const { problem } = view;
  const { stay, earlier, later } = tow;
  const [from, to] = [earlier.stand?.name ?? '', later.stand.name];
  const isInTime = (slot: TowSlot) =>
    earlier.from < slot.from &&
    slot.until < later.until &&
    (problem.frozenUntil ?? -Infinity) <= slot.from &&
    !timingBars(problem, stay, slot, true).some((bar) => isBarred(bar, from, to));
  const times: { slot: TowSlot; harmless: boolean }[] = [];
  for (const step of stay.frozen && later.pin !== undefined ? [] : [1, -1]) {
    let harmless = true;
    for (let slot = shifted(tow, step); isInTime(slot); slot = shifted(slot, step)) {
      harmless &&= isHarmless(view, tow, slot);
      times.push({ slot, harmless });
    }
  }
  const distance = (slot: TowSlot) => Math.abs(slot.from - tow.from);
  times.sort(
    (a, b) => Number(b.harmless) - Number(a.harmless) || distance(a.slot) - distance(b.slot),
  );
  const isOpen = (slot: TowSlot) =>
    !groundBars(problem, stay, slot).some((bar) => isBarred(bar, from, to));
  return {
    tow,
    slots: times.map(({ slot }) => slot),
    slack: times.filter(({ harmless }) => harmless).length,
    isOpen,
  };
}

/**
 * New times for those of a plan's tows that must move to keep to `maxTowsAtOnce`. The tows with the
 * least slack choose first, each the nearest time at which a tug is free. One that finds none is left.
 */
export function slidesForTugs(view: PlanView<Scenario>): Slide[] {
  const { maxTowsAtOnce = Infinity } = view.problem.rules;
  const tows = view.tows.filter(({ earlier }) => earlier.stand);
  const crowded = new Set(crowdsOver(maxTowsAtOnce, tows).flat());
  const times = new Map<PlannedTow, TowSlot>(
    tows.filter((tow) => !crowded.has(tow)).map((tow) => [tow, tow]),
  );
  const choosers = [...crowded].map((tow) => slackOf(view, tow));
  choosers.sort((a, b) => a.slack - b.slack || a.slots.length - b.slots.length);
  for (const { tow, slots, isOpen } of choosers) {
    const own = [...times].filter(([other]) => other.stay.id === tow.stay.id);
    const keepsOrder = (slot: TowSlot) =>
      own.every(([other, time]) =>
        other.from < tow.from ? time.until < slot.from : slot.until < time.from,
      );
    const hasTug = (slot: TowSlot) =>
      crowdsOver(maxTowsAtOnce, [slot, ...[...times.values()].filter((t) => overlap(t, slot))])
        .length === 0;
    const free = [tow, ...slots].find((slot) => keepsOrder(slot) && hasTug(slot) && isOpen(slot));
    times.set(tow, free ?? tow);
  }
  return [...times].flatMap(([usual, slot]) =>
    slot === usual ? [] : { stay: usual.stay, usual, slot },
  );
}
