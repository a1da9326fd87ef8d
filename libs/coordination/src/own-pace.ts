import {
  checkRoutes,
  journeysOf,
  lateness,
  PACE_RULES,
  seconds,
  sum,
  TaxiGraph,
  unimpededSeconds,
  type Plan,
  type Route,
  type TaxiProblem,
  type TaxiRules,
} from '@standplan/domain';

/**
 * A router may know only `taxiSpeedKmh`. If its routes make more sense by that one speed, they are
 * retimed to each movement's own pace, with the waits that they had.
 */
export function atOwnPace(problem: TaxiProblem, plan: Plan, routes: readonly Route[]) {
  const { layout, rules } = problem;
  if (PACE_RULES.every((name) => rules[name] === undefined)) return routes;
  const uniform = { ...rules, ...Object.fromEntries(PACE_RULES.map((name) => [name, undefined])) };
  const readBy = (given: TaxiRules) => {
    const journeys = journeysOf({ ...problem, rules: given }, TaxiGraph.of(layout), plan);
    const { followed, violations } = checkRoutes(journeys, routes);
    const late = sum(followed.map((route) => lateness(route, given)));
    return { followed, late: violations.length > 0 ? Infinity : late };
  };
  const asGiven = readBy(rules).late;
  // A second for each route is rounding.
  if (asGiven <= routes.length) return routes;
  const { followed, late } = readBy(uniform);
  if (late >= asGiven) return routes;
  return followed.map(({ movement, route, path }) => {
    const [assumed, due] = [uniform, rules].map((each) =>
      unimpededSeconds(movement, path.legs, each),
    );
    const retimed = route.seconds.map((time, node) => seconds(time - assumed[node] + due[node]));
    return { ...route, seconds: retimed };
  });
}
