import type { Combination, Plan, Route, TaxiProblem } from '@standplan/domain';

/** Routes plans for one problem. The same plan must always get the same answer. */
export interface Router {
  /** One route for each movement of each stay that has a stand. */
  route(plan: Plan): Route[];

  /** Combinations that hold in the plan and account for the conflicts of these, its routes. */
  explain(plan: Plan, routes: readonly Route[]): Combination[];

  /** Pairs of stays and stands that conflict whatever the other stays do. */
  seed(): Iterable<Combination>;
}

export type RouterFactory = (problem: TaxiProblem) => Router;
