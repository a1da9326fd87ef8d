import { fits, standsOpenTo } from '../hard-rules/fit';
import type { PlannedPeriod, PlanView } from '../plans/plan-view';
import type { Period } from '../problem/closure';
import type { Scenario } from '../problem/scenario';
import type { Stand } from '../problem/stand';
import type { StandPeriod } from '../problem/stand-period';
import type { TowSlot } from '../problem/stay';
import { timingOf } from '../problem/timing';
import { clearAt } from '../plans/obstruction';
import { groupBy } from '../support/collections';
import { minutes } from '../support/units';
import { groundBars, isBarred, timingBars } from './tow-bars';
import { towSlot } from './tow-slots';
import type { Slide } from './sliding';

const STEP_MINUTES = 5;

/** The periods of a stay that could be parked elsewhere, and the aircraft that want its pier meanwhile. */
interface Contest {
  readonly own: readonly PlannedPeriod[];
  readonly pier: Stand;
  readonly rivals: readonly StandPeriod[];
}

const isLeftOut = ({ stand, flights }: PlannedPeriod) =>
  !stand || (stand.kind === 'remote' && flights.length > 0);

function* contestsIn(view: PlanView): Generator<Contest> {
  for (const period of view.periods.filter(isLeftOut)) {
    const own = view.periodsOf(period.stay.id);
    const piers = standsOpenTo(period, view.problem).filter(({ kind }) => kind === 'contact');
    for (const pier of piers) {
      const others = [...groupBy(view.inTheWay(period, pier), ({ stay }) => stay.id).keys()];
      if (others.length === 1) yield { own: view.periodsOf(others[0]), pier, rivals: [period] };
      if (period.arrives)
        yield { own, pier, rivals: own.flatMap((each) => view.inTheWay(each, pier)) };
    }
  }
}

/** Tow times that take the aircraft out of its rivals' way, to a stand that is free only then. */
function slidesFor(view: PlanView<Scenario>, { own, pier, rivals }: Contest): Slide[] {
  const { problem } = view;
  const isWhole = own.every(({ stand }) => stand === own[0].stand);
  if (own.length !== 3 || !isWhole || rivals.length === 0) return [];
  const [arrival, parking, departure] = own;
  const { stay } = arrival;
  if ([parking, departure].some((period) => period.stay.frozen)) return [];
  const off = towSlot(1, arrival.until, parking.from - arrival.until);
  const on = towSlot(2, parking.until, departure.from - parking.until);
  const gap = Math.max(off.until - off.from, timingOf(problem, 'minGapMinutes', stay, pier.name));
  const lastOff = Math.min(...rivals.map(({ from }) => from)) - gap;
  const firstOn =
    Math.max(...rivals.map((rival) => clearAt(problem, rival, pier.name))) - (on.until - on.from);
  const steps = (usual: TowSlot, limit: number, step: number) =>
    Array.from({ length: Math.floor((limit - usual.from) / step) + 1 }, (_, index) =>
      towSlot(usual.number, usual.from + index * step, usual.until - usual.from),
    ).filter(({ from }) => from >= (problem.frozenUntil ?? -Infinity));
  const [offs, ons] = [steps(off, lastOff, STEP_MINUTES), steps(on, firstOn, -STEP_MINUTES)];
  const [latest, earliest] = [offs.at(-1), ons.at(-1)];
  if (!latest || !earliest || latest.until >= earliest.from) return [];

  const isFree = (stand: Stand, { until: from }: Period, { from: until, until: held }: Period) => {
    const period = { ...parking, from, until, heldUntil: minutes(held) };
    return (
      fits(period, stand, problem.plannerRules) &&
      view.inTheWay(period, stand).every((other) => rivals.includes(other))
    );
  };
  const mayGo = (slot: TowSlot, from: Stand, to: Stand) =>
    ![...timingBars(problem, stay, slot, true), ...groundBars(problem, stay, slot)].some((bar) =>
      isBarred(bar, from.name, to.name),
    );
  const ways = problem.stands
    .filter((stand) => stand !== pier && isFree(stand, latest, earliest))
    .flatMap((stand) => {
      const away = offs.find((slot) => isFree(stand, slot, earliest) && mayGo(slot, pier, stand));
      const back = ons.find((slot) => isFree(stand, latest, slot) && mayGo(slot, stand, pier));
      return away && back ? { away, back } : [];
    })
    .sort((a, b) => a.away.from - a.back.from - (b.away.from - b.back.from));
  if (ways.length === 0) return [];
  return [
    { stay, usual: off, slot: ways[0].away },
    { stay, usual: on, slot: ways[0].back },
  ].filter(({ usual, slot }) => usual.from !== slot.from);
}

/**
 * Where a plan in parts leaves a flight without a pier, and a long stay could give way if only it
 * were towed off later or back sooner: those times.
 */
export function slidesForRoom(view: PlanView<Scenario>): Slide[] {
  const slides = new Map<string, Slide[]>();
  for (const contest of contestsIn(view)) {
    const { id } = contest.own[0].stay;
    if (!slides.get(id)?.length) slides.set(id, slidesFor(view, contest));
  }
  return [...slides.values()].flat();
}
