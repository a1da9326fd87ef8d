import { GreedyRouter } from './greedy/greedy-router';
import type { RouterFactory } from './router';

export const BUILT_IN_ROUTERS: ReadonlyMap<string, RouterFactory> = new Map<string, RouterFactory>([
  ['greedy', (problem) => new GreedyRouter(problem, { singlePass: false })],
  ['greedy-single-pass', (problem) => new GreedyRouter(problem, { singlePass: true })],
]);
