import { GateClient, RoutingClient } from '@standplan/client';
import { DEFAULT_METHOD_OPTIONS, InputError, ServiceError, taxiProblemOf } from '@standplan/domain';
import { fourStands, planOf, stay } from '@standplan/testing';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { startGate, startServices } from './support/services';

const scenario = fourStands([stay('A', '07:00', '09:00'), stay('B', '09:06', '11:00')]);
const problem = taxiProblemOf(scenario);
const plan = planOf({ A: '1', B: '2' });

let services, gate, routing;
beforeAll(async () => {
  services = await startServices();
  gate = new GateClient(services.gate.address);
  routing = new RoutingClient(services.routing.address);
});
afterAll(async () => {
  gate.close();
  routing.close();
  await services.close();
});

async function expectRefusal(call, message) {
  await expect(call).rejects.toThrow(InputError);
  await expect(call).rejects.toThrow(message);
}

describe('the gate service', () => {
  it('streams progress from the starting plan, and heeds combinations', async () => {
    const progress = [];
    const combinations = [
      {
        members: [
          { stay: 'A', stands: ['1', '2'] },
          { stay: 'B', stands: ['1', '2'] },
        ],
        severity: 1,
      },
    ];
    const result = await gate.allocate(
      scenario,
      { ...DEFAULT_METHOD_OPTIONS, start: plan, combinations },
      { onProgress: (each) => progress.push(each) },
    );
    expect(progress[0]).toEqual({ plan, objective: 0.5 });
    expect(result).toMatchObject({ objective: 0.2, finished: true });
  });

  it.each([
    [{ stays: [stay('A', 0, 60), stay('A', 0, 60)] }, {}, 'stay "A" occurs twice'],
    [{ stays: [stay('A', 60, 0)] }, {}, 'before its on_block'],
    [{ stays: [stay('A', 0, 60, { size: 0 })] }, {}, 'size of A is 0'],
    [{ weights: { gap: NaN } }, {}, 'weight gap is NaN'],
    [{ weights: { gaps: 1 } }, {}, 'weight "gaps" is unknown'],
    [{}, { timeLimit: -1 }, 'time_limit_seconds is -1'],
    [
      {},
      { combinations: [{ members: [{ stay: 'Z', stands: [] }], severity: 1 }] },
      'stay "Z" is unknown',
    ],
    [{}, { combinations: [{ members: [], severity: 1 }] }, 'no members'],
  ])('refuses request %#', async (parts, options, message) => {
    await expectRefusal(
      gate.allocate({ ...scenario, ...parts }, { ...DEFAULT_METHOD_OPTIONS, ...options }),
      message,
    );
  });

  it('does not listen beyond loopback unasked', async () => {
    await expectRefusal(startGate({ listen: '0.0.0.0:0' }), '--allow-insecure');
  });
});

describe('the routing service', () => {
  const route = (parts = {}, given = plan, router = 'greedy') =>
    routing.route({ ...problem, ...parts }, given, { router, explain: true });

  it('routes a plan and explains its conflict', async () => {
    const { routes, combinations } = await route();
    expect(routes[1]).toMatchObject({
      stay: 'A',
      kind: 'departure',
      nodes: ['1', 'W', 'A', 'B', 'OUT'],
      seconds: [0, 180, 360, 540, 720],
    });
    expect(combinations).toMatchObject([{ severity: 1, cause: 'A departure, B arrival' }]);
  });

  it('refuses what it cannot route', async () => {
    const { nodes, edges } = problem.layout;
    await expectRefusal(route({}, plan, 'psychic'), 'There is no router "psychic"');
    await expectRefusal(route({}, planOf({ A: '9' })), 'not among its stands');
    await expectRefusal(
      route({ layout: { nodes, edges: edges.slice(1) } }),
      'cannot be reached from runway node IN',
    );
    await expectRefusal(
      route({ layout: { nodes, edges: [{ ...edges[0], length: -1 }] } }),
      'length from IN to A is -1',
    );
  });
});

it('says so when an address is that of another service', async () => {
  const wrong = new GateClient(services.routing.address);
  const call = wrong.allocate(scenario, DEFAULT_METHOD_OPTIONS).finally(() => wrong.close());
  await expect(call).rejects.toThrow(ServiceError);
  await expect(call).rejects.toThrow('right service');
});
