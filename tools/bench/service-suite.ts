import { ManagerClient } from '@standplan/client';
import {
  DEFAULT_PLANNING_OPTIONS,
  PlanningRecord,
  scoreInScenario,
  sum,
  type Scenario,
} from '@standplan/domain';
import { loadScenario } from '@standplan/scenarios';
import { spawn, type ChildProcess } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import {
  mean,
  megabytes,
  percent,
  percentOver,
  printHeader,
  printRow,
  secs,
  type Targets,
} from './report';
import { inScratchFolder, measurePlan } from './run-plan';

const EXAMPLE = 'examples/manchester';
const [PLANS, CLIENTS, STAYS] = [200, 8, 12];

interface Served {
  readonly address: string;
  readonly metrics: string;
}

function serve(children: ChildProcess[], app: string, ...flags: string[]): Promise<Served> {
  const ports = ['--listen', '127.0.0.1:0', '--metrics-listen', '127.0.0.1:0'];
  const child = spawn(process.execPath, [`dist/${app}/main.js`, ...ports, ...flags], {
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  children.push(child);
  return new Promise((resolve, reject) => {
    // Reading on after the first line keeps the pipe from filling up.
    createInterface(child.stderr).once('line', (line) => resolve(JSON.parse(line) as Served));
    child.once('exit', () => reject(new Error(`${app} did not start`)));
  });
}

async function memoryOf({ metrics }: Served): Promise<number> {
  const text = await (await fetch(`http://${metrics}/metrics`)).text();
  return Number(/^process_resident_memory_bytes (\d+)/m.exec(text)?.[1]) / 2 ** 20;
}

/** A few of the example's stays under ids of their own, so that an answer meant for another shows. */
function smallScenario(whole: Scenario, number: number): Scenario {
  const stays = whole.stays.slice(40 + number, 40 + number + STAYS);
  return {
    ...whole,
    stays: stays.map((stay) => ({ ...stay, id: `${number}/${stay.id}` })),
    runwayNodes: new Map(
      stays.map(({ id }) => [`${number}/${id}`, whole.runwayNodes.get(id) ?? {}]),
    ),
  };
}

/** Plans `PLANS` scenarios, and gives how many came back valid, at the cost stated. */
async function load(address: string, whole: Scenario): Promise<number> {
  let [next, right] = [0, 0];
  const client = async () => {
    const manager = new ManagerClient(address);
    while (next < PLANS) {
      const scenario = smallScenario(whole, next++);
      const record = new PlanningRecord(scenario);
      for await (const event of manager.plan(scenario, DEFAULT_PLANNING_OPTIONS)) record.add(event);
      const { plan, routes, cost } = record.outcome().solution;
      const score = scoreInScenario(scenario, plan, routes);
      if (score.violations.length === 0 && score.cost === cost) right++;
    }
    manager.close();
  };
  await Promise.all(Array.from({ length: CLIENTS }, client));
  return right;
}

function startUpSeconds(manager: string): number {
  return inScratchFolder((folder) => {
    const schedule = join(folder, 'schedule.csv');
    writeFileSync(
      schedule,
      readFileSync(`${EXAMPLE}/schedule.csv`, 'utf8').split('\n').slice(0, 4).join('\n'),
    );
    const time = (...flags: string[]) =>
      mean(
        [1, 2, 3, 4, 5].map(
          () =>
            measurePlan(`${EXAMPLE}/scenario.json`, folder, [
              '--schedule',
              schedule,
              '--preset',
              'balanced',
              ...flags,
            ]).seconds,
        ),
      );
    return time() - time('--manager', manager);
  });
}

export async function services(targets: Targets): Promise<void> {
  const children: ChildProcess[] = [];
  try {
    const [gate, routing] = await Promise.all([
      serve(children, 'gate-service'),
      serve(children, 'routing-service'),
    ]);
    const manager = await serve(
      children,
      'manager',
      '--gate-service',
      gate.address,
      '--routing-service',
      routing.address,
    );
    const { scenario } = await loadScenario(`${EXAMPLE}/scenario.json`, { preset: 'balanced' });
    printHeader(
      `${PLANS} plans of ${STAYS} stays from ${CLIENTS} clients, three times over`,
      'pass',
      'right',
      'time',
      'gate service',
      'routing service',
      'manager',
    );
    const passes = [];
    for (const pass of ['warm-up', '1', '2']) {
      const began = performance.now();
      const right = await load(manager.address, scenario);
      const memory = await Promise.all([gate, routing, manager].map(memoryOf));
      printRow(pass, right, secs((performance.now() - began) / 1000), ...memory.map(megabytes));
      passes.push({ right, memory: sum(memory) });
    }
    const wrong = sum(passes.map(({ right }) => PLANS - right));
    const growth = percentOver(passes[2].memory, passes[0].memory);
    targets.add(
      'services under load',
      'none lost or mixed up; memory flat (within 10%) after warm-up',
      `${wrong}; ${percent(growth)}`,
      wrong === 0 && growth <= 10,
    );
    const startUp = startUpSeconds(manager.address);
    targets.add('starting the embedded services', 'adds under 1 s', secs(startUp), startUp < 1);
  } finally {
    for (const child of children) child.kill('SIGINT');
  }
}
