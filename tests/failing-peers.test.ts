import { DEFAULT_METHOD_OPTIONS, InputError, ServiceError } from '@standplan/domain';
import { loadScenario } from '@standplan/scenarios';
import { fakeRouter, folderWith, scenarioOf, stand, stay } from '@standplan/testing';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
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
  startProcess,
} from './support/cli';
import { startRouting } from './support/services';

const until = (read) => expect.poll(read, { timeout: 60_000, interval: 20 });
const TERMINAL = ['--terminal', 'T1', '--preset', 'balanced'];
const LONG = { ...DEFAULT_METHOD_OPTIONS, method: 'search', timeLimit: 600 };

function startDemo(...flags) {
  const out = folderWith();
  const run = startCli(['demo', '--out', out, ...TERMINAL, ...flags]);
  const outcome = async () => ({
    ...(await run.ended),
    result: readResult(out),
    checkCode: (await cli(['check', EXAMPLE, out, ...TERMINAL])).code,
  });
  return { ...run, out, outcome };
}

async function routerOf(...script) {
  const routing = await startRouting({ router: fakeRouter(...script) });
  onTestFinished(() => routing.close());
  return routing.address;
}

async function atWork(replicas) {
  let found;
  await until(async () => {
    for (const replica of replicas)
      if ((await replica.metric('standplan_calls_active')) > 0) found = replica;
    return found;
  }).toBeDefined();
  return found;
}

const addressesOf = (replicas) => replicas.map(({ address }) => address).join();

describe('a request that is too large for the heap', () => {
  const LARGE = scenarioOf({
    stands: Array.from({ length: 1000 }, (_, index) =>
      stand(String(index), { maxSize: 4 + (index % 5) }),
    ),
    stays: Array.from({ length: 15_000 }, (_, index) =>
      stay(`S${index}`, index, index + 60, { airline: String(index % 900) }),
    ),
  });
  const withSmallHeap = (service, ...flags) =>
    listening(
      startProcess(process.execPath, [
        '--max-old-space-size=32',
        inProject(`dist/${service}/main.js`),
        ...ANY_PORTS,
        ...flags,
      ]),
    );

  it('fails alone, and is not tried on the next replica', async () => {
    const gates = await Promise.all([withSmallHeap('gate-service'), withSmallHeap('gate-service')]);
    const client = clientOf('gate', addressesOf(gates), { retrySeconds: 10 });
    await expect(client.allocate(LARGE, LONG)).rejects.toThrow(/gate service at .*more memory/);
    const started = gates
      .flatMap((gate) => gate.logs())
      .filter(({ msg }) => msg === 'call started');
    expect(started).toHaveLength(1);
    for (const { address } of gates)
      expect((await CALLS.gate(clientOf('gate', address))).finished).toBe(true);
  });

  it('does not end a manager either', async () => {
    const [gate, routing] = await Promise.all([
      withSmallHeap('gate-service'),
      withSmallHeap('routing-service'),
    ]);
    const manager = await withSmallHeap(
      'manager',
      '--gate-service',
      gate.address,
      '--routing-service',
      routing.address,
    );
    const client = clientOf('manager', manager.address);
    const layout = {
      nodes: [
        ...['IN', 'OUT'].map((id) => ({ id, x: 0, y: 0 })),
        ...LARGE.stands.map(({ name }) => ({ id: name, x: 0, y: 0, stand: name })),
      ],
      edges: LARGE.stands.flatMap(({ name }) =>
        ['IN', 'OUT'].map((from) => ({
          from,
          to: name,
          length: 100,
          oneWay: false,
          runway: false,
        })),
      ),
    };
    await expect(planThrough(client, { ...LARGE, layout })).rejects.toThrow(/memory/);
    expect((await CALLS.manager(client)).stopReason).toBe('converged');
  });
});

it('plans without HiGHS, and says so, when that cannot get its memory', async () => {
  const gate = await listening(
    startProcess(process.execPath, [
      '--wasm-max-mem-pages=1',
      inProject('dist/gate-service/main.js'),
      '--listen',
      '127.0.0.1:0',
    ]),
  );
  expect(
    await startDemo(
      '--gate-service',
      gate.address,
      '--taxi',
      'off',
      '--terminal',
      'T2',
      '--preset',
      'neuman',
    ).outcome(),
  ).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('HiGHS could not get the memory'),
    result: { stopReason: 'converged', notes: [expect.stringContaining('HiGHS')] },
  });
});

it('gives a call up when it has been lost in mid-work three times', async () => {
  let gate = await serve('gate');
  const { address } = gate;
  const retries = [];
  const client = clientOf('gate', address, {
    retrySeconds: 60,
    onRetry: ({ reason }) => retries.push(reason),
  });
  const failure = client.allocate(await exampleScenario(), LONG).catch((error) => error);
  for (let round = 0; round < 3; round++) {
    await atWork([gate]);
    await sleep(1200);
    gate.child.kill('SIGKILL');
    await gate.ended;
    gate = await serve('gate', '--listen', address);
  }
  expect(await failure).toBeInstanceOf(ServiceError);
  expect(retries).toContain('lost');
  expect(gate.logs().map(({ msg }) => msg)).not.toContain('call started');
});

describe('a router', () => {
  it.each([
    ['in mid-run', [{}, {}, {}]],
    ['at once', []],
  ])('that refuses a request %s gives exit 3, its name, and the best plan', async (_, answers) => {
    const address = await routerOf(...answers, InputError.of('No thanks', ''));
    expect(await startDemo('--routing-service', address).outcome()).toMatchObject({
      code: 3,
      stderr: expect.stringContaining(
        `routing service at ${address} refused a valid request: No thanks`,
      ),
      result: { stopReason: 'service-failed' },
      checkCode: 0,
    });
  });

  it('that is too slow leaves the best stands known, on shortest paths', async () => {
    const address = await routerOf({}, () => sleep(60_000, {}, { ref: false }));
    const { result, ...ended } = await startDemo(
      '--routing-service',
      address,
      '--time-limit',
      '5',
    ).outcome();
    const first = await startDemo('--taxi', 'off', '--time-limit', '0.01').outcome();
    expect(ended).toMatchObject({
      code: 0,
      checkCode: 0,
      stdout: expect.stringContaining('shortest paths'),
    });
    expect([result.rough, result.stopReason, first.result.rough]).toEqual([
      false,
      'time-limit',
      true,
    ]);
    expect(result.standCost).toBeLessThan(first.result.standCost);
  });
});

it('says that a first plan is rough, and not that no stand was possible', async () => {
  const cwd = folderWith({
    'scenario.json': { stands: 'stands.csv', schedule: 'schedule.csv' },
    'stands.csv': 'stand,terminal,kind,max_size\n1,T,contact,4\n',
    'schedule.csv': `id,airline,terminal,aircraft_type,on_block,off_block\n${['A', 'B'].map((id) => `${id},X,T,320,2026-01-15T08:00,2026-01-15T09:00\n`).join('')}`,
  });
  const { stdout } = await cli(['plan', 'scenario.json', '--out', 'out', '--time-limit', '0.01'], {
    cwd,
  });
  for (const text of [stdout, readFileSync(join(cwd, 'out/plan.csv'), 'utf8')]) {
    expect(text).toContain('only a first rough');
    expect(text).not.toContain('taken or blocked');
  }
});

describe('a manager', () => {
  const managerOver = async (gates, ...flags) =>
    serve(
      'manager',
      '--gate-service',
      addressesOf(gates),
      '--routing-service',
      await routerOf(),
      ...flags,
    );

  it('keeps the time limit of a run that waits in its queue', async () => {
    const manager = await managerOver([await serve('gate')], '--max-runs', '1');
    const stop = new AbortController();
    onTestFinished(() => stop.abort());
    const client = clientOf('manager', manager.address);
    planThrough(
      client,
      await exampleScenario(),
      { timeLimit: 600, taxi: 'off' },
      { signal: stop.signal },
    ).catch(() => {});
    await atWork([manager]);
    expect(await planThrough(client, SMALL, { timeLimit: 0.5 })).toMatchObject({
      stopReason: 'time-limit',
      solution: { terms: { unassigned: 0 } },
    });
    expect(await manager.metric('standplan_calls_active')).toBe(1);
  });

  it('passes over a frozen replica, and logs and counts that', async () => {
    const gates = await Promise.all([serve('gate'), serve('gate')]);
    const manager = await managerOver(gates);
    const run = startDemo(
      '--manager',
      manager.address,
      '--taxi',
      'off',
      '--method',
      'search',
      '--time-limit',
      '8',
    );
    const frozen = await atWork(gates);
    frozen.child.kill('SIGSTOP');
    expect(await run.outcome()).toMatchObject({ code: 0, checkCode: 0 });
    expect(manager.logs()).toContainEqual(
      expect.objectContaining({
        level: 'warn',
        peer: 'gate service',
        address: frozen.address,
        reason: 'silent',
      }),
    );
    expect(await manager.metric('standplan_peer_retries_total')).toBe(1);
  });

  it('that is lost is stood in for by another, from the best plan', async () => {
    const gates = [await serve('gate')];
    const managers = await Promise.all([managerOver(gates), managerOver(gates)]);
    const events = [];
    const options = {
      allocation: DEFAULT_METHOD_OPTIONS,
      taxi: 'loop',
      router: '',
      routerTimeout: 120,
      seeding: true,
      maxRounds: 2,
    };
    const { scenario } = await loadScenario(EXAMPLE, { terminal: 'T1', preset: 'balanced' });
    for await (const event of clientOf('manager', addressesOf(managers), { retrySeconds: 10 }).plan(
      scenario,
      options,
    )) {
      events.push(event);
      if (event.type === 'round' && event.round.number === 1)
        (await atWork(managers)).child.kill('SIGKILL');
    }
    const types = events.map(({ type }) => type);
    const costs = events
      .slice(types.indexOf('baseline'))
      .flatMap(({ solution }) => solution?.cost ?? []);
    expect(costs).toEqual(costs.toSorted((a, b) => b - a));
    expect(costs.length).toBeGreaterThan(0);
    expect([types.filter((type) => type === 'baseline').length, types.at(-1)]).toEqual([1, 'done']);
    const rounds = events.flatMap(({ round }) => round?.number ?? []);
    expect(rounds).toEqual(rounds.map((_, index) => index + 1));
    for (const manager of managers)
      expect(manager.logs().map(({ msg }) => msg)).toContain('call started');
  });
});
