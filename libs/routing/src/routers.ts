import { catalogueOf } from './alternatives/route-catalogue';
import { GreedyRouter } from './greedy/greedy-router';
import type { RouterFactory } from './router';
import { TimeWindowRouter } from './time-window/time-window-router';

/** The first is the default. */
export const BUILT_IN_ROUTERS: ReadonlyMap<string, RouterFactory> = new Map<string, RouterFactory>([
  [
    'greedy',
    (problem, { graph }) =>
      new GreedyRouter(problem, catalogueOf(graph, problem.rules), { singlePass: false }),
  ],
  [
    'greedy-single-pass',
    (problem, { graph }) =>
      new GreedyRouter(problem, catalogueOf(graph, problem.rules), { singlePass: true }),
  ],
  [
    'time-window',
    (problem, { graph }) => new TimeWindowRouter(problem, catalogueOf(graph, problem.rules)),
  ],
]);
