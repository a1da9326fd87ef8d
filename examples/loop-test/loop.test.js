// Tests of the loop, as a user of the package writes them. Run them with `npx vitest run`.
import {
  check,
  findConflicts,
  InputError,
  plan,
  routePlan,
  ServiceError,
  startServices,
} from 'standplan';
import {
  apronPlanOf,
  checkGate,
  checkRouter,
  fakeGate,
  fakeRouter,
  fourStands,
  stay,
} from 'standplan/testing';
import { expect, it, onTestFinished } from 'vitest';

async function servicesWith(options) {
  const services = await startServices(options);
  onTestFinished(() => services.close());
  return services;
}

// OUT leaves stand 1 as IN comes in. Stand 2 fits IN best, but is in the same cul-de-sac.
const DAY = fourStands([
  stay('OUT', '07:00', '09:00', { pinnedStand: '1' }),
  stay('IN', '09:06', '11:00'),
]);

it('pays for a larger stand to avoid a taxi conflict', async () => {
  const { manager } = await servicesWith();
  const apart = await plan(manager, DAY, { taxi: 'after' });
  expect(findConflicts(DAY, apart.solution).taxi).toEqual([
    [
      { stay: 'OUT', kind: 'departure' },
      { stay: 'IN', kind: 'arrival' },
    ],
  ]);

  const { solution, stopReason } = await plan(manager, DAY);
  expect(stopReason).toBe('converged');
  expect(['3', '4']).toContain(solution.plan.get('IN'));
  expect(check(DAY, solution)).toMatchObject({ valid: true, cost: 0.2 });
});

it('learns from a router of our own, which only routes', async () => {
  const router = (problem, { graph, routeAlong }) => ({
    route: (stands) =>
      problem.movements
        .filter((movement) => stands.get(movement.stay))
        .map((movement) =>
          routeAlong(movement, graph.shortestPath(movement, stands.get(movement.stay))),
        ),
  });
  const { manager, routing } = await servicesWith({ router });
  expect(await checkRouter(routing)).toEqual([]);
  expect((await plan(manager, DAY)).rounds.map(({ conflicts }) => conflicts)).toEqual([1, 0]);
});

it("hands the router's combinations to the gate service", async () => {
  const members = [
    { stay: 'OUT', stands: ['1'] },
    { stay: 'IN', stands: ['2'] },
  ];
  const gate = fakeGate({ OUT: '1', IN: '2' }, { OUT: '1', IN: '3' });
  const router = fakeRouter({ combinations: [{ members, severity: 1 }] }, {});
  const { manager } = await servicesWith({ gate, router });
  expect((await plan(manager, DAY)).solution.terms.taxiConflicts).toBe(0);
  expect(gate.calls.map(({ options }) => options.combinations)).toMatchObject([[], [{ members }]]);
});

it('names a service that fails', async () => {
  const router = fakeRouter({}, InputError.of('No thanks', ''));
  const { manager, addresses } = await servicesWith({
    gate: fakeGate({ OUT: '1', IN: '2' }, { OUT: '1', IN: '3' }),
    router,
  });
  const failure = await plan(manager, DAY).catch((error) => error);
  expect(failure).toBeInstanceOf(ServiceError);
  expect(failure.message).toContain(addresses.routing);
});

it('routes a plan with its tows', async () => {
  const day = fourStands([stay('LONG', '06:00', '20:00')], { rules: { towAfterMinutes: 240 } });
  const itineraries = apronPlanOf(day, { LONG: ['1', '3', '2'] });
  const routes = await routePlan((await servicesWith()).routing, day, itineraries);
  expect(routes.map((route) => route.stay)).toEqual(['LONG', 'LONG#tow1', 'LONG#tow2', 'LONG']);
  expect(check(day, { itineraries, routes }).valid).toBe(true);
});

it('has a gate service that keeps the contract', async () => {
  expect(await checkGate((await servicesWith()).gate)).toEqual([]);
});
