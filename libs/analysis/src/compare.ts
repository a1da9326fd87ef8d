import {
  byOnBlock,
  gapBetween,
  gapPrice,
  placementCost,
  PlanView,
  scoreInScenario,
  TERM_NAMES,
  towsOf,
  weightOf,
  wholeId,
  type Itinerary,
  type Plan,
  type Route,
  type Scenario,
  type Score,
  type Stay,
  type TermName,
} from '@standplan/domain';
import { differs, itineraryOf } from './itinerary';

/** Without routes, aircraft take shortest paths. */
export interface RoutedPlan {
  readonly plan: Plan;
  readonly routes?: readonly Route[];
}

export interface TermComparison {
  readonly name: TermName;
  readonly weight: number;
  readonly values: readonly [number, number];
  /** In cost, from the first plan to the second. */
  readonly change: number;
}

export interface StayComparison {
  readonly id: string;
  readonly stands: readonly [Itinerary, Itinerary];
  /** Of its stands, its tows and the gap before it. Conflicts belong to no one stay, and are left out. */
  readonly costs: readonly [number, number];
}

export interface Comparison {
  readonly scores: readonly [Score, Score];
  readonly terms: readonly TermComparison[];
  /** Those that the plans place differently, in order of on-block. */
  readonly stays: readonly StayComparison[];
}

function costsByStay(view: PlanView): Map<string, number> {
  const { stays, weights, rules } = view.problem;
  const costs = new Map<string, number>();
  const add = (stay: Stay, cost: number) =>
    costs.set(wholeId(stay), (costs.get(wholeId(stay)) ?? 0) + cost);
  for (const stay of stays) if (!view.standOf(stay)) costs.set(wholeId(stay), weights.unassigned);
  const costOf = placementCost(view.problem);
  for (const { stay, stand } of view.placements) add(stay, costOf(stay, stand));
  for (const [first, { stay }] of view.successions())
    add(stay, weights.gap * gapPrice(gapBetween(first.stay, stay), rules));
  for (const { later } of towsOf(view)) add(later, weightOf(weights, 'tows'));
  return costs;
}

/** Two plans of one scenario, term by term and stay by stay. */
export function comparePlans(
  scenario: Scenario,
  first: RoutedPlan,
  second: RoutedPlan,
): Comparison {
  const [a, b] = [first, second].map(({ plan, routes }) => {
    const view = new PlanView(scenario, plan);
    return { view, costs: costsByStay(view), score: scoreInScenario(scenario, plan, routes) };
  });
  return {
    scores: [a.score, b.score],
    terms: TERM_NAMES.map((name) => {
      const weight = weightOf(scenario.weights, name);
      const values = [a.score.terms[name], b.score.terms[name]] as const;
      return { name, weight, values, change: weight * (values[1] - values[0]) };
    }),
    stays: scenario.stays
      .filter(({ id }) => differs(a.view, b.view, id))
      .sort(byOnBlock)
      .map(({ id }) => ({
        id,
        stands: [itineraryOf(a.view, id), itineraryOf(b.view, id)],
        costs: [a.costs.get(id) ?? 0, b.costs.get(id) ?? 0],
      })),
  };
}
