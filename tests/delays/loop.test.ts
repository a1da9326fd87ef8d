import {
  journeysOf,
  REALISTIC_RULES,
  scoreInScenario,
  ServiceError,
  shortestRoutes,
  TaxiGraph,
  withoutDelays,
} from '@standplan/domain';
import { createPlanner } from '@standplan/coordination';
import { allocate } from '@standplan/allocation';
import { DEFAULT_PLANNING_OPTIONS, PlanningRecord } from '@standplan/domain';
import { fourStands, layoutOf, stand, stay } from '@standplan/testing';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { startFakeRouter } from '../support/fake-router';
import { startServices } from '../support/services';

// OUTBOUND and INBOUND conflict in their cul-de-sac if INBOUND parks from 5 minutes before the other
// leaves to 17 after. It is due 20 after, so on paper stand 2 is free of charge, and stand 3 costs 1/5.
const delays = { arrival: [], departure: [], spread: 10 };
const nearMiss = (parts = {}, inbound = {}) =>
  fourStands(
    [
      stay('OUTBOUND', '07:00', '09:00', { pinnedStand: '1', recorded: { arrival: '1' }, delays }),
      stay('INBOUND', '09:20', '11:00', { recorded: { arrival: '2' }, delays, ...inbound }),
    ],
    { weights: { taxiConflicts: 2 }, ...parts },
  );

let services;
beforeAll(async () => {
  services = await startServices();
});
afterAll(() => services.close());

async function withRouter(tamper) {
  const own = await startServices({ routing: await startFakeRouter(tamper) });
  onTestFinished(() => own.close());
  return own;
}

describe('when times move', () => {
  it('a near miss on paper is worth a larger stand', async () => {
    expect((await services.plan(withoutDelays(nearMiss()))).solution.plan.get('INBOUND')).toBe('2');
    const { solution, baseline, stopReason, seededCombinations } = await services.plan(nearMiss());
    expect(['3', '4']).toContain(solution.plan.get('INBOUND'));
    expect(solution).toMatchObject({
      cost: 0.2,
      expected: { cost: 0.2, taxiing: { days: 12, conflicts: 0 } },
    });
    expect(baseline.expected.taxiing.conflicts).toBeGreaterThan(0.1);
    expect([baseline.lowerBound, baseline.expectedLowerBound]).toEqual([undefined, 0]);
    expect(seededCombinations).toBeGreaterThan(0);
    expect(stopReason).toBe('converged');
  });

  it.each([
    [0.6, '3'],
    [0.45, '2'],
  ])(
    'the meeting has its true chance, 39%%: at a weight of %d, stand %s is best',
    async (taxiConflicts, best) => {
      const stands = [stand('1'), stand('2'), stand('3', { maxSize: 5 })];
      const { solution } = await services.plan(nearMiss({ stands, weights: { taxiConflicts } }));
      expect(solution.plan.get('INBOUND')).toBe(best);
    },
  );

  it('the recorded plan is judged by the same router on the same days', async () => {
    const { recorded, baseline } = await services.plan(nearMiss());
    expect(recorded.expected).toEqual(baseline.expected);
  });

  it('the same seed gives the same outcome', async () => {
    const [a, b] = [await services.plan(nearMiss()), await services.plan(nearMiss())];
    expect(b.solution).toEqual(a.solution);
  });

  it('the time-window router has its waits planned away too', async () => {
    const { solution, baseline } = await services.plan(
      nearMiss({ weights: { taxiConflicts: 10 } }),
      { router: 'time-window' },
    );
    expect(['3', '4']).toContain(solution.plan.get('INBOUND'));
    expect(solution.expected.taxiing.delayMinutes).toBeLessThan(
      baseline.expected.taxiing.delayMinutes,
    );
  });

  it('a router that only routes, at one speed, still works', async () => {
    const oneSpeed = (routing, { problem, plan }) => {
      const { taxiMarginMinutes, taxiSpeedKmh, maxDetourPercent, separationMetres } = problem.rules;
      const rules = { taxiMarginMinutes, taxiSpeedKmh, maxDetourPercent, separationMetres };
      return {
        ...routing,
        routes: shortestRoutes(
          journeysOf({ ...problem, rules }, new TaxiGraph(problem.layout), plan),
        ),
      };
    };
    const scenario = nearMiss({ rules: REALISTIC_RULES });
    const { solution } = await (await withRouter(oneSpeed)).plan(scenario);
    expect(['3', '4']).toContain(solution.plan.get('INBOUND'));
    expect(scoreInScenario(scenario, solution.itineraries, solution.routes)).toMatchObject({
      violations: [],
      delayMinutes: 0,
    });
  });

  it('a gate service that knows nothing of delays is not taken at its word', async () => {
    const gate = {
      allocate: (problem, options, control) => allocate(withoutDelays(problem), options, control),
    };
    const scenario = nearMiss({ stands: [stand('1')] });
    const events = createPlanner({ gate }).plan(scenario, {
      ...DEFAULT_PLANNING_OPTIONS,
      taxi: 'off',
    });
    await expect(new PlanningRecord(scenario).follow(events)).rejects.toThrow(
      new ServiceError(
        'The gate service ignores delays. Upgrade it, or plan with --delay-spread 0.',
      ),
    );
  });
});

it('routes the recorded plan as the new one, and not on shortest paths', async () => {
  // Two lanes lead to the stands, so a router can part the two that shortest paths would not.
  const layout = layoutOf(
    'IN-A 100',
    'OUT-A 100',
    'A-N 1000',
    'N-B 1000',
    'A-S 1100',
    'S-B 1100',
    'B-1 10',
    'B-2 10',
  );
  const scenario = withoutDelays(
    nearMiss(
      { layout, stands: [stand('1'), stand('2')] },
      { onBlock: stay('', '09:13', 0).onBlock },
    ),
  );
  const { solution, recorded } = await services.plan(scenario);
  expect(scoreInScenario(scenario, solution.itineraries).terms.taxiConflicts).toBe(1);
  expect([solution.terms.taxiConflicts, recorded.terms.taxiConflicts]).toEqual([0, 0]);
});

it.each([
  [0.01, 'loop', '2'],
  [0.1, 'loop', '3'],
  [0.1, 'after', '2'],
])(
  'at %d a minute with --taxi %s, a stand that fits but lies far away: %s',
  async (taxiMinutes, taxi, best) => {
    // Stand 2 is six minutes further each way.
    const layout = layoutOf('IN-A 500', 'A-OUT 500', 'A-3 100', 'A-2 1100');
    const stands = [stand('2'), stand('3', { maxSize: 5 })];
    const scenario = fourStands([stay('A', '08:00', '09:00')], {
      layout,
      stands,
      weights: { taxiMinutes },
    });
    expect((await services.plan(scenario, { taxi })).solution.plan.get('A')).toBe(best);
  },
);
