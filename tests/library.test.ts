// The built package, as a program imports it. examples/loop-test has more, which `test:package` runs.
import { folderWith } from '@standplan/testing';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { cli, inProject } from './support/cli';
import { SMALL_AIRPORT } from './support/small-airport';

const standplan = await import(inProject('dist/library/main.js'));
const { fakeManager, fourStands, stay, twoLanes, apronPlanOf } = await import(
  inProject('dist/library/testing.js')
);

let services;
beforeAll(async () => {
  services = await standplan.startServices();
  return () => services.close();
});

it('does the jobs of the commands, with their answers', async () => {
  const cwd = folderWith(SMALL_AIRPORT);
  const [file, out, later] = ['scenario.json', 'out', 'later'].map((name) => join(cwd, name));
  const loaded = await standplan.loadScenario(file);
  const { scenario } = loaded;
  const outcome = await standplan.plan(services.manager, scenario);
  const { solution } = outcome;
  expect((await standplan.writeResults(out, loaded, outcome)).files).toEqual(
    expect.arrayContaining(['plan.csv', 'tows.csv', 'routes.csv', 'report.html', 'result.json']),
  );
  const printed = async (...args) => JSON.parse((await cli([...args, '--json'])).stdout);
  const { cost, terms } = standplan.check(scenario, solution);
  expect(await printed('check', file, out)).toMatchObject({ valid: true, cost, terms });
  const conflicts = standplan.findConflicts(scenario, solution);
  expect([conflicts.taxi.length, conflicts.apron]).toEqual([
    terms.taxiConflicts,
    [
      [
        { stay: 'NIGHT', kind: 'departure' },
        { stay: 'ALPHA', kind: 'arrival' },
      ],
    ],
  ]);
  expect(standplan.explain(scenario, solution)).toMatchObject([{ id: 'GIANT' }]);

  const { plans } = await standplan.loadWithPlans(file, ['recorded', out]);
  const compared = await standplan.compare(scenario, ...plans);
  expect(compared).toMatchObject({
    router: 'greedy',
    stays: (await printed('compare', file, 'recorded', out)).stays,
  });
  expect((await standplan.simulate(loaded, solution, { runs: 30 })).minutesLost).toEqual(
    (await printed('simulate', file, out, '--runs', '30')).minutesLost,
  );

  const day = await standplan.loadReplan(file, { from: out, now: '2026-01-15T09:10' });
  const replanned = await standplan.replan(services.manager, day.loaded.scenario, day.request);
  await standplan.writeResults(later, day.loaded, replanned);
  await cli(['replan', file, '--from', out, '--now', '2026-01-15T09:10', '--out', 'same'], { cwd });
  for (const name of ['plan.csv', 'changes.csv'])
    expect(readFileSync(join(later, name), 'utf8')).toBe(
      readFileSync(join(cwd, 'same', name), 'utf8'),
    );
});

it('makes a scenario from raw files', async () => {
  const { scenarioFile } = await standplan.initScenario({
    schedule: inProject('examples/tutorial/flights.csv'),
    out: folderWith(),
  });
  expect((await standplan.loadScenario(scenarioFile)).scenario.stays).toHaveLength(80);
});

it('has an airport where a router can part two aircraft, unless they share the cul-de-sac', async () => {
  const conflicts = async (on, stand) => {
    const day = twoLanes([stay('OUT', '07:00', '09:00'), stay('IN', on, '11:00')]);
    const itineraries = apronPlanOf(day, { OUT: '1', IN: stand });
    const routes = await standplan.routePlan(services.routing, day, itineraries);
    return [{ itineraries }, { itineraries, routes }].map(
      (each) => standplan.findConflicts(day, each).taxi.length,
    );
  };
  expect(await conflicts('09:02', '2')).toEqual([1, 1]);
  expect(await conflicts('09:02', '3')).toEqual([1, 0]);
});

it('serves a scripted manager alone', async () => {
  const planner = fakeManager({ A: '3' }, { A: '1' }, new Error('scripted'));
  const served = await standplan.startManager({ planner });
  const client = new standplan.ManagerClient(served.address);
  onTestFinished(() => Promise.all([client.close(), served.close()]));
  const costs = [];
  const planning = standplan.plan(client, fourStands([stay('A', '07:00', '09:00')]), {
    taxi: 'off',
    onEvent: ({ solution }) => costs.push(solution.cost),
  });
  await expect(planning).rejects.toThrow('The planner failed: Error: scripted');
  expect([costs, planner.calls[0].options.taxi]).toEqual([[0.2, 0], 'off']);
});
