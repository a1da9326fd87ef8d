// The smallest router there is: everyone takes the shortest path and no one gives way.
//
//   standplan demo --out out --router-module examples/routers/shortest-path.mjs
//
// It has no `explain`, so the routing service feeds each conflict back as a pair of stays.

export default function createRouter(problem, { graph, routeAlong }) {
  return {
    route(plan) {
      return problem.movements.flatMap((movement) => {
        const stand = plan.get(movement.stay);
        return stand ? [routeAlong(movement, graph.shortestPath(movement, stand))] : [];
      });
    },
  };
}
