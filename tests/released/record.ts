// tsx tests/released/record.ts RELEASE: has the built release in that folder write the fixtures.
import { Server, ServerCredentials } from '@grpc/grpc-js';
import { execFile, spawn } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { clientOf } from '../support/workbench';
import {
  COMMANDS,
  exportsOf,
  released,
  replanArguments,
  SCENARIO,
  withoutWording,
} from './questions';
import { asIs, call, essentialsOf, METHODS } from './wire';

const release = resolve(process.argv[2]);
const bin = join(release, 'bin/standplan.js');
const scratch = mkdtempSync(join(tmpdir(), 'standplan-'));
const node = async (...args) => (await promisify(execFile)(process.execPath, args)).stdout;
const save = (name, value) =>
  writeFileSync(released(`answers/${name}.json`), `${JSON.stringify(value, null, 1)}\n`);
const endings = [() => rmSync(scratch, { recursive: true })];

/** Gives the loopback address that the command prints. */
function start(...args) {
  const child = spawn(process.execPath, [bin, ...args]);
  endings.push(() => child.kill());
  return new Promise((found) => {
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (text) => {
        const address = /127\.0\.0\.1:\d+/.exec(text);
        if (address) found(address[0]);
      });
  });
}

const lastCalls = new Map();

/** Starts a service behind a relay that keeps the last call of each method. */
async function serve(service, ...args) {
  const address = await start('serve', service, '--listen', '127.0.0.1:0', ...args);
  const relay = new Server();
  for (const method of METHODS.filter((each) => each.service === service)) {
    const pass = async (stream) => {
      const answers = await call(address, method, stream.request);
      lastCalls.set(method, { request: stream.request, answers });
      for (const answer of answers) stream.write(answer);
      stream.end();
    };
    relay.register(method.path, pass, asIs, asIs, 'serverStream');
  }
  endings.push(() => relay.forceShutdown());
  const port = await promisify(relay.bindAsync.bind(relay))(
    '127.0.0.1:0',
    ServerCredentials.createInsecure(),
  );
  return `127.0.0.1:${port}`;
}

async function recordRuns(manager) {
  const essentials = {};
  const runs = {
    planned: (out) => ['plan', SCENARIO, '--out', out],
    replanned: (out) => replanArguments(released('planned'), out),
  };
  for (const [run, argumentsFor] of Object.entries(runs)) {
    const out = join(scratch, run);
    lastCalls.clear();
    await node(bin, ...argumentsFor(out), '--manager', manager);
    for (const file of readdirSync(out).filter((name) => /\.(csv|json)$/.test(name)))
      cpSync(join(out, file), released(`${run}/${file}`));
    for (const [method, { request, answers }] of lastCalls) {
      writeFileSync(released(`grpc/${run}-${method.name}.binpb`), request);
      essentials[`${run}-${method.name}`] = essentialsOf(method, answers);
    }
  }
  save('grpc', essentials);
}

async function recordCommands() {
  for (const [name, args] of Object.entries(COMMANDS))
    save(name, withoutWording(JSON.parse(await node(bin, ...args))));
}

async function recordLibrary(addresses) {
  const program = join(scratch, 'library-program.mts');
  cpSync(released('library-program.mts'), program);
  mkdirSync(join(scratch, 'node_modules'));
  symlinkSync(release, join(scratch, 'node_modules/standplan'));
  save('library', JSON.parse(await node('--import', 'tsx', program, SCENARIO, ...addresses)));
}

const at = (time) => Date.parse(`2026-06-10T${time}+01:00`) / 60_000;

function form(folder, names) {
  const files = new FormData();
  for (const name of names)
    files.append('files', new File([readFileSync(released(`${folder}/${name}`))], name));
  return files;
}

const steps = () => [
  ['recorded'],
  ['import', form('planned', ['plan.csv'])],
  ['start', { how: 'plan' }],
  ['edit', { type: 'move', stay: 'EVENING', stand: 'D1' }],
  ['edit', { type: 'move', stay: 'FIRST', parts: ['parking'], stand: 'R3' }],
  ['edit', { type: 'pin', stay: 'SECOND', parts: ['arrival', 'parking'] }],
  ['edit', { type: 'pin', stay: 'SHORT' }],
  ['edit', { type: 'unpin', stay: 'SHORT' }],
  ['edit', { type: 'retime', stay: 'TWICE', onBlock: at('06:00'), offBlock: at('18:40') }],
  ['edit', { type: 'close', stand: 'D1', from: at('16:00'), until: at('18:00'), reason: 'Spill' }],
  ['edit', { type: 'reopen', stand: 'B1', from: at('08:30'), until: at('20:00') }],
  ['edit', { type: 'now', at: at('05:00') }],
  ['start', { how: 'replan' }],
  ['edit', { type: 'move', stay: 'WHOLE', parts: ['departure'], stand: 'D2' }],
  ['edit', { type: 'unpin', stay: 'FIRST', parts: ['parking'] }],
];

async function recordWorkbench() {
  const state = join(scratch, 'state');
  const workbench = clientOf(`http://${await start('ui', '--port', '0', '--state-dir', state)}/`);
  const take = async (action, body) => {
    const refusal = await workbench.act(action, body);
    if (refusal) throw new Error(refusal);
    while ((await workbench.status()).project.planning) await setTimeout(50);
    return exportsOf(workbench);
  };
  const files = readdirSync(released('scenario')).filter((name) => !name.includes('late'));
  await workbench.post('files', form('scenario', files));
  const afterStep = [];
  for (const [action, body] of steps()) afterStep.push(await take(action, body));
  // The last step is saved undone.
  await take('travel', { by: -1 });
  rmSync(released('workbench'), { recursive: true, force: true });
  cpSync(state, released('workbench'), { recursive: true });
  save('workbench', { afterStep, plannedAfresh: await take('start', { how: 'plan' }) });
}

try {
  mkdirSync(released('answers'), { recursive: true });
  const [gate, routing] = [await serve('gate'), await serve('routing')];
  const manager = await serve('manager', '--gate-service', gate, '--routing-service', routing);
  await recordRuns(manager);
  await recordCommands();
  await recordLibrary([gate, routing, manager]);
  await recordWorkbench();
} finally {
  for (const end of endings.reverse()) end();
}
