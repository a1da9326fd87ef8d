import { folderWith, FOUR_STANDS_FILES } from '@standplan/testing';
import { execSync } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parse, parseAllDocuments } from 'yaml';
import { certificates } from './support/certificates';
import { ANY_PORTS, cli, inProject, listening, readResult, serve, startNode } from './support/cli';

const APPS = ['gate-service', 'routing-service', 'manager'];
const deployFile = (name) => readFileSync(inProject(`tools/deploy/${name}`), 'utf8');

/** Runs each artefact alone in a folder, with these variables but on loopback. */
async function deploy(variablesOf, hostOf) {
  const running = {};
  for (const app of APPS) {
    const cwd = folderWith();
    cpSync(inProject(`dist/${app}`), cwd, { recursive: true });
    const onLoopback = (value) => {
      const peer = APPS.find(
        (each) => value === `${hostOf(each)}:${variablesOf(each).STANDPLAN_LISTEN.split(':')[1]}`,
      );
      return peer
        ? running[peer].address.replace('127.0.0.1', 'localhost')
        : value.replace(/^0\.0\.0\.0:\d+$/, '127.0.0.1:0');
    };
    const env = Object.fromEntries(
      Object.entries(variablesOf(app)).map(([name, value]) => [name, onLoopback(value)]),
    );
    running[app] = await listening(startNode('main.js', [], { cwd, env }));
    expect((await fetch(`http://${running[app].metrics}/healthz`)).status).toBe(200);
  }
  return running;
}

async function planAt(manager, flags, env = {}) {
  const cwd = folderWith(FOUR_STANDS_FILES);
  const args = [
    'plan',
    'scenario.json',
    '--out',
    'out',
    '--manager',
    manager.address.replace('127.0.0.1', 'localhost'),
    ...flags,
  ];
  expect(await cli(args, { cwd, env: { ...process.env, ...env } })).toMatchObject({ code: 0 });
  return readResult(join(cwd, 'out'));
}

it("plans with the compose file's settings, logging one run id and counting the calls", async () => {
  const { services } = parse(
    deployFile('compose.yaml').replace(/\$\{STANDPLAN_PEER_TOKEN[^}]*\}/g, 'secret'),
    { merge: true },
  );
  expect(APPS.map((app) => services[app].build.args.SERVICE)).toEqual(APPS);
  const running = await deploy(
    (app) => services[app].environment,
    (app) => app,
  );
  const { cost, runId } = await planAt(running.manager, [], { STANDPLAN_PEER_TOKEN: 'secret' });
  expect(cost).toBe(0.2);
  for (const service of Object.values(running)) {
    await expect
      .poll(() => [...new Set(service.logs().flatMap((line) => line.runId ?? []))])
      .toEqual([runId]);
    expect(await service.metric('grpc_server_started_total')).toBeGreaterThan(0);
  }
});

it("plans with the Kubernetes manifests' settings", async () => {
  const tls = await certificates();
  const manifests = Object.fromEntries(
    APPS.map((app) => [
      app,
      parseAllDocuments(deployFile(`kubernetes/${app}.yaml`)).map((each) => each.toJS()),
    ]),
  );
  const variablesOf = (app) => {
    const [service, deployment] = manifests[app];
    const { metadata, spec } = deployment.spec.template;
    expect(service.spec.selector).toEqual(metadata.labels);
    const [{ env, volumeMounts }] = spec.containers;
    return Object.fromEntries(
      env.map(({ name, value }) => [
        name,
        value.replace(`${volumeMounts[0].mountPath}/`, `${tls.folder}/`),
      ]),
    );
  };
  const { manager } = await deploy(variablesOf, (app) => manifests[app][0].metadata.name);
  expect(
    (await planAt(manager, ['--peer-ca', tls.ca, '--peer-cert', tls.cert, '--peer-key', tls.key]))
      .cost,
  ).toBe(0.2);
});

it.each(APPS)("builds and starts %s by the Dockerfile's steps", async (app) => {
  const [src, image] = [folderWith(), folderWith()];
  let running;
  for (const [, step, rest] of deployFile('Dockerfile')
    .replaceAll('$SERVICE', app)
    .matchAll(/^(COPY|RUN|CMD) (.*)$/gm)) {
    const words = rest.split(' ');
    if (step === 'CMD')
      running = await listening(startNode(JSON.parse(rest)[1], ANY_PORTS, { cwd: image, env: {} }));
    else if (rest.startsWith('npm ci'))
      symlinkSync(inProject('node_modules'), join(src, 'node_modules'));
    else if (step === 'RUN') execSync(rest, { cwd: src });
    else if (words[0] === '--from=build')
      cpSync(words[1].replace('/src', src), image, { recursive: true });
    else {
      const target = join(src, words.pop());
      for (const source of words.map(inProject))
        cpSync(source, statSync(source).isFile() ? join(target, basename(source)) : target, {
          recursive: true,
        });
    }
  }
  expect(running.address).toMatch(/^127\.0\.0\.1:/);
  const code = readdirSync(image)
    .filter((name) => name.endsWith('.js'))
    .map((name) => readFileSync(join(image, name), 'utf8'))
    .join()
    // The bundler wraps long lines, within strings too.
    .replaceAll('\\\n', '');
  expect(/highs\.wasm|Highs_/.test(code)).toBe(app === 'gate-service');
  expect(code.includes('the rest of the delay')).toBe(app === 'routing-service');
});

it.each(['v1', 'v1alpha'])('describes itself by reflection %s', async (version) => {
  const { address } = await serve('routing');
  const methods = execSync(
    `npx buf curl --protocol grpc --http2-prior-knowledge --reflect-protocol grpc-${version} --list-methods http://${address}`,
    { cwd: inProject(''), encoding: 'utf8' },
  );
  expect(methods.trim().split('\n')).toEqual([
    'grpc.health.v1.Health/Check',
    'grpc.health.v1.Health/Watch',
    'standplan.v1.RoutingService/Route',
    'standplan.v1.RoutingService/Seed',
  ]);
});

it("runs the client library's example", async () => {
  const [gate, routing] = await Promise.all([serve('gate'), serve('routing')]);
  const manager = await serve(
    'manager',
    '--gate-service',
    gate.address,
    '--routing-service',
    routing.address,
  );
  const args = [join(folderWith(FOUR_STANDS_FILES), 'scenario.json'), manager.address];
  expect(await startNode(inProject('examples/client/plan-a-day.mjs'), args).ended).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('cost 0.20\nOUTBOUND 1'),
  });
});

describe('many scenarios', () => {
  const settings = FOUR_STANDS_FILES['scenario.json'];
  const DAYS = ['mon', 'tue', 'wed', 'thu'];
  const season = (files = {}) =>
    folderWith({
      ...FOUR_STANDS_FILES,
      ...Object.fromEntries(DAYS.map((day) => [`${day}.json`, settings])),
      ...files,
    });
  const planAll = (cwd, ...flags) =>
    cli(['plan', ...DAYS.map((day) => `${day}.json`), '--out', 'out', ...flags], { cwd });
  const states = ({ stderr }) =>
    Object.fromEntries(
      [...stderr.matchAll(/^(mon|tue|wed|thu): (.*)$/gm)].map(([, day, state]) => [day, state]),
    );

  it('are spread over the replicas, and on a rerun only those not done, or changed, are planned', async () => {
    const gates = await Promise.all([serve('gate'), serve('gate')]);
    const cwd = season();
    expect(
      (await planAll(cwd, '--gate-service', gates.map(({ address }) => address).join())).code,
    ).toBe(0);
    for (const gate of gates)
      expect(await gate.metric('grpc_server_started_total')).toBeGreaterThan(1);
    expect(DAYS.map((day) => readResult(join(cwd, 'out', day)).cost)).toEqual([0.2, 0.2, 0.2, 0.2]);

    writeFileSync(join(cwd, 'tue.json'), JSON.stringify({ ...settings, weights: { size: 2 } }));
    writeFileSync(
      join(cwd, 'out/wed/result.json'),
      JSON.stringify({ ...readResult(join(cwd, 'out/wed')), stopReason: 'interrupted' }),
    );
    expect(states(await planAll(cwd))).toEqual({
      mon: 'done before',
      tue: 'converged',
      wed: 'converged',
      thu: 'done before',
    });
    expect(Object.values(states(await planAll(cwd, '--force')))).not.toContain('done before');
  });

  it('go on past one that is bad, and exit 2', async () => {
    const run = await planAll(season({ 'tue.json': { ...settings, stands: 'gone.csv' } }));
    expect(run.code).toBe(2);
    expect(states(run)).toEqual({
      mon: 'converged',
      tue: 'failed',
      wed: 'converged',
      thu: 'converged',
    });
  });

  it('are refused if two would share a folder', async () => {
    const cwd = season();
    mkdirSync(join(cwd, 'mon'));
    writeFileSync(join(cwd, 'mon/scenario.json'), '{}');
    expect(await planAll(cwd, 'mon/scenario.json')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('would share'),
    });
  });
});
