// The domain's scoring, on one graph for each layout: its shortest paths then outlast an edit.
import {
  getOrCreate,
  scorePlan,
  shortestRoutesOf,
  TaxiGraph,
  taxiProblemOf,
  type Layout,
  type Plan,
  type Route,
  type Scenario,
} from '@standplan/domain';

const graphs = new WeakMap<Layout, TaxiGraph>();

export const graphOf = (layout: Layout) => getOrCreate(graphs, layout, () => new TaxiGraph(layout));

/** Every movement on its shortest path. Nothing without a layout. */
export const directRoutes = (scenario: Scenario, plan: Plan) =>
  scenario.layout && shortestRoutesOf(scenario, plan, graphOf(scenario.layout));

/** Without routes, there are no taxi conflicts. */
export function scoreOf(scenario: Scenario, plan: Plan, routes?: readonly Route[]) {
  const problem = routes && taxiProblemOf(scenario);
  return scorePlan(scenario, plan, problem && { problem, graph: graphOf(problem.layout), routes });
}
