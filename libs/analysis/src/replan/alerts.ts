import {
  brokenRules,
  checkRoutes,
  clearAt,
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
function isOver(view: PlanView, { rule, stays, periods = [] }: Violation, now: number): boolean {
  if (rule === 'pin') return view.periodsOf(stays[0]).every(({ until }) => until <= now);
  const isClash = ['minGap', 'blocking', 'sizeLimit'].includes(rule);
  return periods.some((own, index) => {
    const period = view.periodsOf(stays[index]).find(({ from }) => from === own.from);
    if (isClash && period?.stand) return clearAt(view.problem, period, period.stand.name) <= now;
    // A stand is in use until the tow off it has ended.
    return (period && rule !== 'tow' ? period.heldUntil : own.until) <= now;
  });
}

/** Those that are not over. */
export const rulesBrokenAt = (view: PlanView, now = -Infinity): Violation[] =>
  brokenRules(view).filter((violation) => !isOver(view, violation, now));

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
    ...pinnedMisfits(view).filter((violation) => !isOver(view, violation, now)),
    ...(routes ? brokenRoutes(view, routes, now) : []),
  ].map(({ stays, message }) => ({ stays, message }));
