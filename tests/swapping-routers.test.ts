import { allocate } from '@standplan/allocation';
import { RoutingClient } from '@standplan/client';
import { gateConformance, routerConformance } from '@standplan/coordination';
import { fakeRouter, folderWith, FOUR_STANDS_FILES } from '@standplan/testing';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { cli, inProject, readResult, serve } from './support/cli';
import { startFakeRouter } from './support/fake-router';

const EXAMPLE = inProject('examples/routers/shortest-path.mjs');

describe('a router module', () => {
  const planWith = async (module, files = {}) => {
    const cwd = folderWith({ ...FOUR_STANDS_FILES, ...files });
    return {
      ...(await cli(['plan', 'scenario.json', '--out', 'out', '--router-module', module], { cwd })),
      out: join(cwd, 'out'),
    };
  };

  it('drives the loop with nothing but a route function', async () => {
    const { code, out } = await planWith(EXAMPLE);
    expect(code).toBe(0);
    expect(readResult(out)).toMatchObject({
      cost: 0.2,
      seededCombinations: 0,
      iterations: [{ conflicts: 1 }, { conflicts: 0 }],
    });
  });

  it.each([
    ['export default 7', 2, 'not a function'],
    ['export default (', 2, 'cannot be loaded'],
    ['export default () => ({ route: () => [] })', 3, 'has no route'],
    [
      'export default () => ({ route() { throw new Error("oops") } })',
      3,
      'module "mine" failed: Error: oops (at mine.mjs:1:',
    ],
    [
      'export default () => ({ route() {} })',
      3,
      'module "mine" failed: TypeError: route() must return',
    ],
    [
      'export default () => ({})',
      3,
      'module "mine" failed: TypeError: router.route is not a function',
    ],
    ['export default () => process.exit(1)', 3, 'module "mine" failed'],
  ])('fails clearly when it is: %s', async (source, code, message) => {
    expect(await planWith('mine.mjs', { 'mine.mjs': source })).toMatchObject({
      code,
      stderr: expect.stringContaining(message),
    });
  });
});

describe('conformance of a router', () => {
  it('passes every router that comes with the product', async () => {
    const { address } = await serve('routing', '--router-module', EXAMPLE);
    for (const router of ['shortest-path', 'greedy', 'greedy-single-pass', 'time-window']) {
      expect(await cli(['conformance', address, '--router', router])).toMatchObject({
        code: 0,
        stdout: expect.not.stringContaining('FAIL'),
      });
    }
  });

  it('exits 1 for a server that fails a check, and 3 for none', async () => {
    const fake = await startFakeRouter();
    expect(await cli(['conformance', fake.address])).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('FAIL  refuses an unknown runway node'),
    });
    await fake.close();
    expect((await cli(['conformance', fake.address])).code).toBe(3);
  });

  const eachRoute = (change) => (routing) => ({
    ...routing,
    routes: routing.routes.map((route) => ({ ...route, ...change(route) })),
  });
  let calls = 0;

  it.each([
    [
      'times arrivals from the runway',
      eachRoute(({ seconds }) => ({ seconds: seconds.map((time) => time / 2) })),
      'faster than',
    ],
    [
      'lists nodes target first',
      eachRoute(({ nodes }) => ({ nodes: nodes.toReversed() })),
      'does not run between',
    ],
    [
      'keeps state',
      eachRoute(({ seconds }) => ({
        seconds: ((wait) => seconds.map((time) => time + wait))(calls++),
      })),
      'two different answers',
    ],
    [
      'claims to keep aircraft apart',
      (routing) => ({ ...routing, delaysAircraft: true }),
      'meet head-on',
    ],
    [
      'delays aircraft without saying so',
      eachRoute(({ seconds }) => ({ seconds: seconds.map((time) => time + 60) })),
      'delays no aircraft',
    ],
    [
      'claims delays only now and then',
      (routing, { problem }) => ({
        ...routing,
        delaysAircraft: problem.movements[1]?.blockTime % 2 === 0,
      }),
      'not the same in every answer',
    ],
    [
      'ignores closures',
      (_, { problem, plan }) =>
        fakeRouter().route(
          {
            ...problem,
            movements: problem.movements.map((each) => ({ ...each, closedEdges: [] })),
          },
          plan,
        ),
      'too narrow or closed',
    ],
    [
      'leaves tows out',
      (routing) => ({
        ...routing,
        routes: routing.routes.filter(({ stay }) => !stay.includes('#tow')),
      }),
      'A#tow1 has no route',
    ],
    [
      'invents combinations',
      (routing) => ({
        ...routing,
        combinations: [{ members: [{ stay: 'A', stands: ['1'] }], severity: 1 }],
      }),
      'does not hold',
    ],
    ['accepts anything', (routing) => routing, 'as if the node were there'],
    [
      'hangs',
      (routing, { plan }) => (plan.size === 0 ? new Promise(() => {}) : routing),
      'no answer in',
    ],
  ])('tells what is wrong with a router that %s', async (_, tamper, message) => {
    const fake = await startFakeRouter(tamper);
    const client = new RoutingClient(fake.address);
    onTestFinished(async () => {
      client.close();
      await fake.close();
    });
    const faults = [];
    for await (const result of routerConformance(client, { timeoutSeconds: 4 }))
      faults.push(...result.faults);
    expect(faults).toContainEqual(expect.stringContaining(message));
  });
});

describe('conformance of a gate service', () => {
  it('passes ours', async () => {
    const { address } = await serve('gate');
    expect(await cli(['conformance', address, '--service', 'gate'])).toMatchObject({
      code: 0,
      stdout: expect.not.stringContaining('FAIL'),
    });
  });

  const without = (list, field) => (problem, options) =>
    allocate(
      { ...problem, [list]: problem[list].map((each) => ({ ...each, [field]: undefined })) },
      options,
    );

  it.each([
    ['ignores closures', without('stands', 'closures'), ['keeps pins and closures']],
    [
      'ignores size limits',
      without('stands', 'sizeLimits'),
      ['keeps blocking and size limits between stands'],
    ],
    [
      'ignores delays',
      without('stays', 'delays'),
      ['minimises expected cost when stays have delays'],
    ],
    [
      'ignores prices',
      (problem, options) => allocate(problem, { ...options, prices: undefined }),
      ["pays movements' prices"],
    ],
    [
      'ignores timings',
      (problem, options) => allocate({ ...problem, timings: [] }, options),
      ["keeps the planner's rules and timings"],
    ],
    [
      'overstates its bound',
      async (problem, options) => ({
        ...(await allocate(problem, options)),
        lowerBound: options.combinations ? 9 : 0,
      }),
      ['pays for combinations, once for each cause'],
    ],
  ])('fails one that %s on that alone', async (_, own, failed) => {
    const names = [];
    // It is the server that refuses bad input, and here there is none.
    for await (const { name, faults } of gateConformance({ allocate: own }))
      if (faults.length > 0 && !name.includes('INVALID_ARGUMENT')) names.push(name);
    expect(names).toEqual(failed);
  });
});
