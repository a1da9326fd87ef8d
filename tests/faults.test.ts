import {
  DEFAULT_METHOD_OPTIONS,
  DEFAULT_PLANNING_OPTIONS,
  InputError,
  LIMITS,
  ServiceError,
} from '@standplan/domain';
import { folderWith, stand, stay } from '@standplan/testing';
import { createChannel, createClient, Metadata } from 'nice-grpc';
import { HealthDefinition } from 'nice-grpc-server-health';
import { encodePlanRequest, ManagerServiceDefinition } from '@standplan/contracts';
import { cpSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { CALLS, clientOf, EXAMPLE, exampleScenario, planThrough, SMALL } from './support/calls';
import {
  ANY_PORTS,
  cli,
  inProject,
  listening,
  readResult,
  serve,
  startCli,
  startNode,
} from './support/cli';

const PATIENTLY = { timeout: 60_000, interval: 20 };
const until = (read) => expect.poll(read, PATIENTLY);

function stubOf(definition, address) {
  const channel = createChannel(address);
  onTestFinished(() => channel.close());
  return createClient(definition, channel);
}

/** Keeps a gate service busy until it is cancelled, or the test ends. */
async function longAllocation(gate, options = { method: 'search', timeLimit: 600 }) {
  const stop = new AbortController();
  onTestFinished(() => stop.abort());
  const result = clientOf('gate', gate.address).allocate(
    await exampleScenario(),
    { ...DEFAULT_METHOD_OPTIONS, ...options },
    { signal: stop.signal },
  );
  result.catch(() => {});
  await until(() => gate.metric('standplan_workers_busy')).toBeGreaterThan(0);
  return { result, stop };
}

const RAN_TO_ITS_END = {
  code: 0,
  stopReason: expect.stringMatching(/converged|round-limit/),
  checkCode: 0,
};

describe.each(['gate', 'routing'])('the %s service, killed in mid-run', (service) => {
  /** Kills whichever replica is at work once there is a plan, and gives it. */
  async function runAndKill(replicas, ...flags) {
    const out = folderWith();
    const run = startCli([
      'demo',
      '--out',
      out,
      '--terminal',
      'T1',
      '--preset',
      'balanced',
      '--max-rounds',
      '1',
      `--${service}-service`,
      replicas.map(({ address }) => address).join(),
      ...flags,
    ]);
    await run.printed(/plan so far/);
    let victim;
    await until(async () => {
      for (const replica of replicas)
        if ((await replica.metric('standplan_calls_active')) > 0) victim = replica;
      return victim;
    }).toBeDefined();
    victim.child.kill('SIGKILL');
    await victim.ended;
    const outcome = async () => ({
      ...(await run.ended),
      stopReason: readResult(out).stopReason,
      checkCode: (await cli(['check', EXAMPLE, out, '--terminal', 'T1', '--preset', 'balanced']))
        .code,
    });
    return { victim, outcome };
  }

  it('is stood in for by a second replica', async () => {
    const { outcome } = await runAndKill(await Promise.all([serve(service), serve(service)]));
    expect(await outcome()).toMatchObject(RAN_TO_ITS_END);
  });

  it('is found again after a restart', async () => {
    const { victim, outcome } = await runAndKill([await serve(service)], '--retry-seconds', '60');
    await serve(service, '--listen', victim.address);
    expect(await outcome()).toMatchObject(RAN_TO_ITS_END);
  });

  it('with neither, ends the run with exit 3, its name, and the best plan so far', async () => {
    const { victim, outcome } = await runAndKill([await serve(service)], '--retry-seconds', '1');
    const stderr = expect.stringContaining(`${service} service at ${victim.address}`);
    expect(await outcome()).toMatchObject({
      code: 3,
      stderr,
      stopReason: 'service-failed',
      checkCode: 0,
    });
  });
});

describe('cancellation', () => {
  const expectIdleWithinASecond = (gate) =>
    expect
      .poll(() => gate.metric('standplan_workers_busy'), { timeout: 1000, interval: 20 })
      .toBe(0);

  it('reaches the solver through the manager, and frees its core', async () => {
    const gate = await serve('gate');
    const manager = await serve('manager', '--gate-service', gate.address);
    const stop = new AbortController();
    const allocation = { ...DEFAULT_METHOD_OPTIONS, method: 'exact', formulation: 'pairwise' };
    const planning = planThrough(
      clientOf('manager', manager.address),
      await exampleScenario(),
      { taxi: 'off', allocation },
      { signal: stop.signal },
    );
    planning.catch(() => {});
    // The search before it keeps two workers busy, and HiGHS one.
    const began = await gate.metric('process_cpu_seconds_total');
    await until(
      async () =>
        (await gate.metric('process_cpu_seconds_total')) > began + 4 &&
        (await gate.metric('standplan_workers_busy')),
    ).toBe(1);
    expect(
      await stubOf(HealthDefinition, gate.address).check({ service: 'standplan.v1.GateService' }),
    ).toEqual({ status: 1 });
    stop.abort();
    await expectIdleWithinASecond(gate);
    await expect(CALLS.gate(clientOf('gate', gate.address))).resolves.toMatchObject({
      finished: true,
    });
  });

  it("follows from any client's gRPC deadline", async () => {
    const gate = await serve('gate');
    const manager = await serve('manager', '--gate-service', gate.address);
    const request = encodePlanRequest(await exampleScenario(), {
      ...DEFAULT_PLANNING_OPTIONS,
      taxi: 'off',
      timeLimit: 600,
    });
    const events = stubOf(ManagerServiceDefinition, manager.address).planScenario(request, {
      metadata: Metadata({ 'grpc-timeout': '2S' }),
    });
    await expect(async () => {
      for await (const { event } of events) expect(event.$case).toBe('best');
    }).rejects.toThrow('DEADLINE_EXCEEDED');
    await expectIdleWithinASecond(gate);
  });
});

it('fails one call only when a worker crashes, and tells the caller nothing of its insides', async () => {
  const folder = folderWith();
  cpSync(inProject('dist/gate-service'), folder, { recursive: true });
  renameSync(join(folder, 'gate-worker.js'), join(folder, 'real-worker.js'));
  const crashing = `import { parentPort } from 'node:worker_threads';
    import './real-worker.js';
    parentPort.on('message', ({ params }) => { if (params?.[0].seed === 13) throw new Error('secret'); });`;
  writeFileSync(join(folder, 'gate-worker.js'), crashing);
  const gate = await listening(startNode(join(folder, 'main.js'), ANY_PORTS));
  const client = clientOf('gate', gate.address, { retrySeconds: 5 });
  const scenario = { ...SMALL, stays: SMALL.stays.map((each) => ({ ...each, size: 3 })) };
  const [crashed, other] = await Promise.allSettled(
    [13, 1].map((seed) => client.allocate(scenario, { ...DEFAULT_METHOD_OPTIONS, seed })),
  );
  expect(crashed.reason).toBeInstanceOf(ServiceError);
  expect(crashed.reason.message).toContain('An internal error');
  expect(crashed.reason.message).not.toMatch(/secret|\.js/);
  expect(other).toMatchObject({ status: 'fulfilled', value: { finished: true } });
  expect(gate.logs().filter(({ level }) => level === 'error')).toHaveLength(1);
});

it('queues calls up to its bound, and refuses the next as RESOURCE_EXHAUSTED', async () => {
  const gate = await serve('gate', '--workers', '1', '--max-queue', '1');
  const { stop } = await longAllocation(gate);
  const client = clientOf('gate', gate.address);
  expect(await client.allocate(SMALL, { ...DEFAULT_METHOD_OPTIONS, timeLimit: 0.1 })).toMatchObject(
    { plan: expect.any(Map) },
  );
  const queued = CALLS.gate(client);
  await until(() => gate.metric('standplan_calls_queued')).toBe(1);
  await expect(CALLS.gate(client)).rejects.toThrow('RESOURCE_EXHAUSTED');
  stop.abort();
  expect((await queued).finished).toBe(true);
});

it('on SIGTERM, turns unhealthy, takes no new call, and lets the one under way end', async () => {
  const gate = await serve('gate');
  const { result } = await longAllocation(gate, { method: 'search', timeLimit: 4 });
  gate.child.kill('SIGTERM');
  await gate.printed(/draining/);
  expect((await fetch(`http://${gate.metrics}/healthz`)).status).toBe(503);
  await expect(CALLS.gate(clientOf('gate', gate.address))).rejects.toThrow('cannot be reached');
  expect((await result).plan.size).toBeGreaterThan(200);
  expect((await gate.ended).code).toBe(0);
});

it('takes a request of over 4 MiB, and refuses one past a limit', async () => {
  const [gate, routing] = await Promise.all([serve('gate'), serve('routing')]);
  const manager = await serve(
    'manager',
    '--gate-service',
    gate.address,
    '--routing-service',
    routing.address,
  );
  const client = clientOf('manager', manager.address);
  // A stay's id goes to all three services, and comes back.
  const id = 'A'.repeat(5 * 2 ** 20);
  const large = {
    ...SMALL,
    stays: [stay(id, '07:00', '09:00')],
    runwayNodes: new Map([[id, SMALL.runwayNodes.get('A')]]),
  };
  expect((await planThrough(client, large)).solution.routes).toHaveLength(2);

  const many = (count, make) =>
    Array.from({ length: count + 1 }, (_, index) => make(String(index), index));
  for (const [what, parts] of [
    ['stands', { stands: many(LIMITS.stands, (name) => stand(name)) }],
    ['stays', { stays: many(LIMITS.stays, (name, index) => stay(name, index, index + 30)) }],
    [
      'stays on the ground at once',
      {
        stays: many(LIMITS['stays on the ground at once'], (name, index) =>
          stay(name, index, 9000 + index),
        ),
      },
    ],
    [
      'nodes',
      { layout: { nodes: many(LIMITS.nodes, (name) => ({ id: name, x: 0, y: 0 })), edges: [] } },
    ],
  ]) {
    const refused = planThrough(client, { ...SMALL, ...parts });
    await expect(refused).rejects.toThrow(InputError);
    await expect(refused).rejects.toThrow(`${what}, and the limit is ${LIMITS[what]}`);
  }
});
