import type { StandProblem } from '../problem/stand-problem';
import { standsInTurn, type Stay } from '../problem/stay';
import { towSlot } from '../tows/tow-slots';
import { atUsualTimes, fitsWithin, onStand, periodsOf, standsOf } from './itinerary';
import type { ApronPlan, Itinerary } from './itinerary';
import { PlanView } from './plan-view';

function asRecorded(problem: StandProblem, stay: Stay): Itinerary {
  const { recorded } = stay;
  const stands = standsInTurn(recorded);
  if (!recorded || stands.length < 2) return onStand(stands.at(0) ?? null);
  const {
    parking = recorded.towOff === undefined && recorded.towOn !== undefined ? stands[0] : stands[1],
  } = recorded;
  const usual = atUsualTimes(problem, stay, [stands[0], parking, stands[stands.length - 1]]);
  const tows = usual.tows.map(({ to, number, from, until }) => ({
    to,
    ...towSlot(number, (number === 1 ? recorded.towOff : recorded.towOn) ?? from, until - from),
  }));
  return fitsWithin(stay, tows) ? { ...usual, tows } : usual;
}

/** A single tow whose time is not recorded took place when it got in nobody's way, if there is such a time. */
function atLikelyTime(view: PlanView, stay: Stay, itinerary: Itinerary): Itinerary {
  const { problem } = view;
  const [tow] = itinerary.tows;
  const stands = standsOf(itinerary).map((name) => problem.stands.find((s) => s.name === name));
  const clashes = (trial: Itinerary) =>
    periodsOf(problem, stay, trial).flatMap((period, index) =>
      stands[index] ? view.inTheWay(period, stands[index]) : [],
    ).length;
  let [best, fewest] = [itinerary, clashes(itinerary)];
  for (let from = stay.onBlock + 1; fewest > 0 && from < stay.offBlock; from++) {
    const tows = [{ ...tow, ...towSlot(tow.number, from, tow.until - tow.from) }];
    const trial = { ...itinerary, tows };
    const count = fitsWithin(stay, tows) ? clashes(trial) : Infinity;
    if (count < fewest) [best, fewest] = [trial, count];
  }
  return best;
}

/** The stands that the schedule records. Undefined if it records none. */
export function recordedPlan(problem: StandProblem): ApronPlan | undefined {
  const plan = new Map(problem.stays.map((stay) => [stay.id, asRecorded(problem, stay)]));
  if (![...plan.values()].some(({ stand }) => stand)) return undefined;
  const untimed = problem.stays.filter(
    ({ id, recorded }) =>
      plan.get(id)?.tows.length === 1 && (recorded?.towOff ?? recorded?.towOn) === undefined,
  );
  if (untimed.length === 0) return plan;
  // Each is tried against the others' certain times alone, so that their order does not matter.
  const certain = PlanView.of(problem, plan).periods.map((period) => {
    const { stay, arrives } = period;
    if (!untimed.includes(stay)) return period;
    const from = arrives ? stay.onBlock : stay.offBlock;
    return { ...period, from, until: from, heldUntil: from };
  });
  const view = new PlanView(problem, certain);
  for (const stay of untimed)
    plan.set(stay.id, atLikelyTime(view, stay, plan.get(stay.id) ?? onStand(null)));
  return plan;
}
