import { scoreInScenario, ServiceError } from '@standplan/domain';
import { arbitraryAirport, fourStands, planOf, seeded, stand, stay } from '@standplan/testing';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { startFakeRouter } from './support/fake-router';
import { startServices } from './support/services';

// OUTBOUND leaves stand 1 at 09:00. INBOUND fits stand 2 exactly, but would meet it in the
// cul-de-sac, which costs 0.5. Stands 3 and 4 are a size too large, which costs 1/5.
const outbound = stay('OUTBOUND', '07:00', '09:00', { pinnedStand: '1' });
const inbound = stay('INBOUND', '09:06', '11:00');
const meeting = fourStands([outbound, inbound]);

let services;
beforeAll(async () => {
  services = await startServices();
});
afterAll(() => services.close());

describe.each(['auto', 'exact'])('the loop over gRPC, with method %s', (method) => {
  const plan = (scenario, options = {}) =>
    services.plan(scenario, { ...options, allocation: { method } });

  it('without feedback, takes the best stand and keeps the conflict', async () => {
    const { solution } = await plan(meeting, { taxi: 'after' });
    expect(solution).toMatchObject({
      plan: planOf({ OUTBOUND: '1', INBOUND: '2' }),
      cost: 0.5,
      standCost: 0,
    });
  });

  it('with feedback, moves the stay and removes the conflict', async () => {
    const { solution, rounds, baseline, stopReason } = await plan(meeting, { seeding: false });
    expect(['3', '4']).toContain(solution.plan.get('INBOUND'));
    expect(solution).toMatchObject({ cost: 0.2, standCost: 0.2, terms: { taxiConflicts: 0 } });
    expect(baseline.terms.taxiConflicts).toBe(1);
    expect(rounds).toMatchObject([
      { number: 1, conflicts: 1, knownConflicts: 0, newCombinations: 1 },
      { number: 2, conflicts: 0, knownConflicts: 0, newCombinations: 0 },
    ]);
    expect(stopReason).toBe('converged');
  });

  it('returns the first plan when nothing can help', async () => {
    // Only the one cul-de-sac is left, and either order of the two stands is as good.
    const cornered = fourStands([{ ...outbound, pinnedStand: undefined }, inbound], {
      stands: [stand('1'), stand('2')],
    });
    const first = await plan(cornered, { taxi: 'after' });
    for (const seeding of [false, true]) {
      const { solution, rounds, stopReason } = await plan(cornered, { seeding });
      expect(solution).toEqual(first.solution);
      expect(rounds.at(-1)).toMatchObject({ conflicts: 1, knownConflicts: 1, newCombinations: 0 });
      expect(stopReason).toBe('converged');
    }
  });

  it('with seeding, takes fewer rounds to the same cost', async () => {
    // Both cul-de-sacs now have an aircraft leaving. Without seeds, the loop has to try each.
    const busy = fourStands([
      outbound,
      stay('OTHER', '06:00', '09:00', { size: 5, pinnedStand: '3' }),
      inbound,
    ]);
    const [withSeeds, without] = [await plan(busy), await plan(busy, { seeding: false })];
    expect([withSeeds.rounds.length, without.rounds.length]).toEqual([1, 3]);
    expect([withSeeds.solution.cost, without.solution.cost]).toEqual([0.5, 0.5]);
  });

  it('always ends, with valid routes and no worse than without feedback', async () => {
    const property = fc.asyncProperty(
      arbitraryAirport(12, 6),
      fc.boolean(),
      async (scenario, seeding) => {
        const { solution, baseline, stopReason } = await plan(scenario, { seeding });
        const score = scoreInScenario(scenario, solution.plan, solution.routes);
        expect(stopReason).toBe('converged');
        expect(score).toMatchObject({ violations: [], cost: solution.cost });
        expect(solution.cost).toBeLessThanOrEqual(baseline.cost);
      },
    );
    await fc.assert(property, seeded(30));
  });
});

it('lowers delay with the time-window router', async () => {
  const headOn = fourStands([outbound, stay('INBOUND', '09:09', '11:00')]);
  const [after, looped] = [
    await services.plan(headOn, { router: 'time-window', taxi: 'after' }),
    await services.plan(headOn, { router: 'time-window' }),
  ];
  expect(after.solution.delayMinutes).toBeGreaterThan(3);
  expect(looped.solution.delayMinutes).toBeLessThan(after.solution.delayMinutes);
  expect(looped.stopReason).toBe('converged');
});

describe('the loop in a receding horizon', () => {
  const later = (each, days) => ({
    ...each,
    id: `${each.id}${days}`,
    onBlock: each.onBlock + 1440 * days,
    offBlock: each.offBlock + 1440 * days,
  });
  const week = fourStands(
    [0, 1, 2, 3, 4, 5, 6].flatMap((day) => [later(outbound, day), later(inbound, day)]),
  );

  it.each(['auto', 'horizon'])(
    'removes each conflict of a week, window by window, with method %s',
    async (method) => {
      const { solution, baseline, rounds, stopReason } = await services.plan(week, {
        seeding: false,
        allocation: { method },
      });
      expect([baseline.terms.taxiConflicts, solution.terms.taxiConflicts, stopReason]).toEqual([
        7,
        0,
        'converged',
      ]);
      expect(solution.cost).toBeCloseTo(7 * 0.2);
      expect(rounds.at(-1).window).toBeGreaterThanOrEqual(6);
    },
  );

  it.each([undefined, 0.3])(
    'gives valid plans with short windows, and the time limit %s',
    async (timeLimit) => {
      const allocation = {
        method: 'horizon',
        horizon: 'dynamic-count',
        shift: { amount: 3, unit: 'stays' },
      };
      const property = fc.asyncProperty(arbitraryAirport(20, 4), async (scenario) => {
        const { solution } = await services.plan(scenario, { allocation, timeLimit });
        expect(scoreInScenario(scenario, solution.plan, solution.routes)).toMatchObject({
          violations: [],
          cost: solution.cost,
        });
      });
      await fc.assert(property, seeded(12));
    },
  );
});

it('routes nothing with taxiing off, or without a layout', async () => {
  for (const outcome of [
    await services.plan(meeting, { taxi: 'off' }),
    await services.plan({ ...meeting, layout: undefined }),
  ]) {
    expect(outcome.solution).toMatchObject({ cost: 0, routes: undefined });
  }
});

describe("with another team's router", () => {
  async function planWith(tamper, options) {
    const swapped = await startServices({ routing: await startFakeRouter(tamper) });
    onTestFinished(() => swapped.close());
    return swapped.plan(meeting, options);
  }

  it('ends although the router always has something new', async () => {
    let calls = 0;
    const endless = (routing, { plan }) => ({
      ...routing,
      combinations: [
        {
          members: [{ stay: 'INBOUND', stands: [plan.get('INBOUND')] }],
          severity: 1,
          cause: `call ${calls++}`,
        },
      ],
    });
    const { rounds, stopReason } = await planWith(endless, { maxRounds: 6 });
    expect([rounds.length, stopReason]).toEqual([6, 'round-limit']);
  });

  it.each([
    [{ stay: 'GHOST', stands: ['1'] }, 'has no movement'],
    [{ stay: 'INBOUND', stands: ['9'] }, 'not among its stands'],
    [{ stay: 'INBOUND', stands: [] }, 'does not hold'],
  ])('refuses a combination with the member %j', async (member, message) => {
    await expect(
      planWith((routing) => ({ ...routing, combinations: [{ members: [member], severity: 1 }] })),
    ).rejects.toThrow(message);
  });

  it('gives up on a router that never answers', async () => {
    await expect(planWith(() => new Promise(() => {}), { routerTimeout: 0.2 })).rejects.toThrow(
      'gave no answer',
    );
  });

  it('refuses routes that break a rule', async () => {
    const planning = planWith((routing) => ({ ...routing, routes: routing.routes.slice(1) }));
    await expect(planning).rejects.toThrow(ServiceError);
    await expect(planning).rejects.toThrow(/routing service .* has no route/);
  });
});
