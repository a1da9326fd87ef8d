import { folderWith } from '@standplan/testing';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { cli, inProject, readResult, serve, startNode } from '../support/cli';
import { clientOf, startUi } from '../support/workbench';
import {
  COMMANDS,
  exportsOf,
  released,
  replanArguments,
  rowsIn,
  SCENARIO,
  withoutWording,
} from './questions';
import { call, essentialsOf, METHODS } from './wire';

const readJson = (path) => JSON.parse(readFileSync(released(path), 'utf8'));
const answerTo = (name) => readJson(`answers/${name}.json`);

const rounded = (value) =>
  JSON.parse(
    JSON.stringify(value, (_, item) => (typeof item === 'number' ? +item.toFixed(6) : item)),
  );

/** Today's may have more fields and columns, and sum in another order. */
const expectAsReleased = (actual, expected, what?) =>
  expect.soft(rounded(actual), what).toMatchObject(rounded(expected));

async function printedBy(running) {
  const { code, stdout, stderr } = await running;
  expect(code, stdout + stderr).toBe(0);
  return stdout;
}

async function serveAll() {
  const [gate, routing] = await Promise.all([serve('gate'), serve('routing')]);
  const manager = await serve(
    'manager',
    '--gate-service',
    gate.address,
    '--routing-service',
    routing.address,
  );
  return { gate: gate.address, routing: routing.address, manager: manager.address };
}

describe("the release's scenario and results", () => {
  function expectResultsOf(run, out) {
    for (const file of readdirSync(released(run)).filter((name) => name.endsWith('.csv')))
      expectAsReleased(rowsIn(out, file), rowsIn(released(run), file), file);
    const { formatVersion, cost, standCost, terms, weights, plannerRules, stays, replan } =
      withoutWording(readResult(released(run)));
    expectAsReleased(
      readResult(out),
      { formatVersion, cost, standCost, terms, weights, plannerRules, stays, replan },
      'result.json',
    );
  }

  test('have a stay with both tows, one with the first and one with the second', () => {
    expect(rowsIn(released('planned'), 'tows.csv').map(({ tow }) => tow)).toEqual([
      'TWICE#tow1',
      'FIRST#tow1',
      'SECOND#tow2',
      'TWICE#tow2',
    ]);
  });

  test('`plan` writes the same', async () => {
    const out = folderWith();
    await printedBy(cli(['plan', SCENARIO, '--out', out]));
    expectResultsOf('planned', out);
  });

  test('`compare` gives the same answer, but lists a broken rule once for the whole stay', async () => {
    const byStay = ({ scores, ...rest }) => ({
      ...rest,
      scores: scores.map(({ violations, ...score }) => ({
        ...score,
        broken: [
          ...new Set(violations.map(({ rule, stays }) => `${rule} ${stays}`.replace(/#\w+/g, ''))),
        ],
      })),
    });
    const printed = JSON.parse(await printedBy(cli(COMMANDS.compare)));
    expectAsReleased(byStay(printed), byStay(answerTo('compare')));
  });

  test('`simulate` gives the same waits if stays are late apart, and adds the clashes with closures', async () => {
    const printed = JSON.parse(await printedBy(cli([...COMMANDS.simulate, '--together', '0'])));
    const { clashes, stays, ...same } = answerTo('simulate');
    const waits = stays.map(({ id, waitingMinutes }) => ({ id, waitingMinutes }));
    expectAsReleased(printed, { ...same, stays: waits });
    expect(printed.clashes.mean).toBeGreaterThan(clashes.mean);
  });

  test.each(['check', 'explain'])('`%s` gives the same answer', async (name) => {
    expectAsReleased(JSON.parse(await printedBy(cli(COMMANDS[name]))), answerTo(name));
  });

  test.each(['05:00', '10:00', '14:50', '17:30'])(
    '`replan` at %s with no news keeps the cost and the tows',
    async (now) => {
      const [from, out] = [released('planned'), folderWith()];
      await printedBy(
        cli(['replan', SCENARIO, '--from', from, '--now', `2026-06-10T${now}`, '--out', out]),
      );
      expectAsReleased(readResult(out), {
        cost: readResult(from).cost,
        replan: { changes: [], alerts: [] },
      });
      for (const file of ['plan.csv', 'tows.csv'])
        expectAsReleased(rowsIn(out, file), rowsIn(from, file), file);
    },
  );

  test('`replan` with delays writes the same', async () => {
    const out = folderWith();
    await printedBy(cli(replanArguments(released('planned'), out)));
    expectResultsOf('replanned', out);
  });
});

describe("the release's saved workbench edits", () => {
  const [key] = readdirSync(released('workbench'));
  const saved = readJson(`workbench/${key}/edits/steps.json`);
  const { afterStep, plannedAfresh } = answerTo('workbench');

  async function reopened() {
    const state = folderWith();
    cpSync(released('workbench'), state, { recursive: true });
    const workbench = clientOf((await startUi(state)).url);
    expect((await workbench.status()).recent).toMatchObject([{ key }]);
    expect(await workbench.post(`scenarios/${key}/open`)).toBeUndefined();
    return { ...workbench, state };
  }

  test('open whole, and each step leads where it led', async () => {
    const workbench = await reopened();
    const { failure, steps, done } = (await workbench.status()).project;
    expect(failure).toBeUndefined();
    expect(done).toBe(saved.done);
    expect(steps.map(({ type }) => type)).toEqual(saved.steps.map(({ type }) => type));
    expect(await workbench.act('travel', { by: steps.length - done })).toBeUndefined();
    for (const [index, expected] of [...afterStep.entries()].reverse()) {
      expect.soft(await exportsOf(workbench), `after step ${index + 1}`).toEqual(expected);
      expect(await workbench.act('travel', { by: -1 })).toBeUndefined();
    }
    expect(readdirSync(join(workbench.state, key)).join()).not.toContain('damaged');
  });

  test('hold their pins, delay and closures in a new plan', async () => {
    const workbench = await reopened();
    await workbench.run('plan');
    expect(await exportsOf(workbench)).toEqual(plannedAfresh);
  });
});

describe("a program on the release's library", () => {
  const program = released('library-program.mts');

  test('compiles against the built types', async () => {
    const flags = [
      '--noEmit',
      '--strict',
      '--skipLibCheck',
      '--module',
      'nodenext',
      '--types',
      'node',
    ];
    expect(
      await printedBy(
        startNode(inProject('node_modules/typescript/bin/tsc'), [...flags, program]).ended,
      ),
    ).toBe('');
  });

  test('gets the same values', async () => {
    const { gate, routing, manager } = await serveAll();
    const args = ['tsx', program, SCENARIO, gate, routing, manager];
    expectAsReleased(
      JSON.parse(await printedBy(startNode('--import', args).ended)),
      answerTo('library'),
    );
  });
});

test("the release's gRPC requests get the answers that it needs", async () => {
  const addresses = await serveAll();
  const recorded = Object.entries(answerTo('grpc'));
  expect(recorded).toHaveLength(7);
  for (const [name, expected] of recorded) {
    const method = METHODS.find((each) => name.endsWith(`-${each.name}`));
    const request = readFileSync(released(`grpc/${name}.binpb`));
    const answers = await call(addresses[method.service], method, request);
    expectAsReleased(essentialsOf(method, answers), expected, name);
  }
});
