import {
  brokenRules,
  checkRoutes,
  clearAt,
  fits,
  groupBy,
  movementLabel,
  pinnedMisfits,
  trafficOf,
  type Alert,
  type Journey,
  type PlanView,
  type Route,
  type Scenario,
  type Violation,
} from '@standplan/domain';

/** A clash is over once one of the two has cleared its stand, and a broken pin once the aircraft has left. */
function endOf(view: PlanView, { rule, stays, periods = [] }: Violation): number {
  if (rule === 'pin') return Math.max(...view.periodsOf(stays[0]).map(({ until }) => until));
  const ends = periods.map((own, index) => {
    const period = view.periodsOf(stays[index]).find(({ from }) => from === own.from);
    if (!period?.stand || rule === 'tow' || rule === 'towsAtOnce') return own.until;
    return periods.length > 1 ? clearAt(view.problem, period, period.stand.name) : period.heldUntil;
  });
  return Math.min(...ends);
}

/** Those that are not over. */
export const rulesBrokenAt = (view: PlanView, now = -Infinity): Violation[] =>
  brokenRules(view).filter((violation) => endOf(view, violation) > now);

/** The stand would do, were it not for the way in, so leaving it sooner mends nothing. */
function isOfArrival(view: PlanView, { rule, stays, periods }: Violation): boolean {
  const period = view.periodsOf(stays[0]).find(({ from }) => from === periods?.[0].from);
  if (!period?.stand || (rule !== 'fit' && rule !== 'closure')) return false;
  return fits({ ...period, arrives: false }, period.stand, view.problem.plannerRules);
}

/** Whether a plan still breaks each rule that another did, with the same stays and for as long. */
export function mendsNothing(before: PlanView, after: PlanView, now?: number): boolean {
  const keyOf = ({ rule, stays }: Violation) => JSON.stringify([rule, stays.toSorted()]);
  const left = groupBy(rulesBrokenAt(after, now), keyOf);
  return [...groupBy(rulesBrokenAt(before, now), keyOf)].every(([key, broken]) =>
    broken.every((old, index) => {
      const own = left.get(key)?.at(index);
      return own && (endOf(after, own) >= endOf(before, old) || isOfArrival(before, old));
    }),
  );
}

/** Of the movements that are under way or to come. */
function brokenRoutes(view: PlanView<Scenario>, routes: readonly Route[], now: number) {
  const traffic = trafficOf(view);
  if (!traffic) return [];
  const byLabel = new Map(routes.map((route) => [movementLabel(route), route]));
  const routeOf = ({ movement }: Journey) => byLabel.get(movementLabel(movement));
  const journeys = traffic.journeys.filter(
    (journey) => journey.movement.blockTime + (routeOf(journey)?.seconds.at(-1) ?? 0) / 60 > now,
  );
  const own = journeys.flatMap((journey) => routeOf(journey) ?? []);
  return checkRoutes({ ...traffic, journeys }, own).violations;
}

/** What is wrong with a plan, and is not over. */
export const alertsOf = (
  view: PlanView<Scenario>,
  routes: readonly Route[] | undefined,
  now = -Infinity,
): Alert[] =>
  [
    ...rulesBrokenAt(view, now),
    ...pinnedMisfits(view).filter((violation) => endOf(view, violation) > now),
    ...(routes ? brokenRoutes(view, routes, now) : []),
  ].map(({ stays, message }) => ({ stays, message }));
