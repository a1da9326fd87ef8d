// What the commands do, in one process. Plans go in and out as files.
import { allocate } from '@standplan/allocation';
import { dayAsKnown, replan } from '@standplan/analysis';
import { createPlanner } from '@standplan/coordination';
import {
  DEFAULT_METHOD_OPTIONS,
  DEFAULT_PLANNING_OPTIONS,
  ownerOf,
  PlanningRecord,
  PlanView,
  scoreWithTaxiing,
} from '@standplan/domain';
import { PlanFile, planFiles, readRoutes } from '@standplan/results';
import { BUILT_IN_ROUTERS, RoutingSession } from '@standplan/routing';
import { loadScenario } from '@standplan/scenarios';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MIDNIGHT } from './oracle/written-plan';

const START = MIDNIGHT / 60_000;

const planner = createPlanner({
  gate: {
    allocate: (problem, options, control) =>
      allocate(problem, { ...options, effort: 0.02 }, control),
  },
  routing: {
    route: async (problem, plan, { router, explain }) =>
      (await RoutingSession.open(BUILT_IN_ROUTERS.get(router), problem)).route(plan, explain),
  },
});

/** A fault in a route is as old as its movement. */
function endOf(view, { stays: [id], message, periods }) {
  if (periods) return Math.min(...periods.map(({ until }) => until));
  const [first, ...later] = view.periodsOf(ownerOf(id));
  if (message.includes('tow')) return first.until;
  return message.includes('arrival') ? first.from : (later.at(-1) ?? first).until;
}

export class Product {
  private loaded;

  constructor(
    private readonly folder,
    private readonly day,
  ) {}

  write(files) {
    for (const [name, text] of Object.entries(files)) {
      // Writing over a file makes some file systems wait for the disk.
      rmSync(join(this.folder, name), { force: true });
      writeFileSync(join(this.folder, name), text);
    }
  }

  async load() {
    const options = { times: 'best', frozenPins: true };
    this.loaded = await loadScenario(join(this.folder, 'scenario.json'), options);
  }

  async plan() {
    return this.publish((await this.solve(this.loaded.scenario)).solution);
  }

  async replan(time) {
    const now = START + time;
    const request = { ...(await this.published()), now, freezeMinutes: this.day.freeze };
    const { outcome, scenario, ...record } = await replan(this.loaded.scenario, request, (day) =>
      this.solve(day),
    );
    return this.publish({ ...outcome.solution, scenario, replan: record, now });
  }

  /** The rules that `check` finds broken, each with the time at which that is over. */
  async check() {
    const given = await this.published();
    const { scenario, plan } = dayAsKnown(this.loaded.scenario, { ...given, now: given.knownAt });
    const view = PlanView.of(scenario, plan);
    const { violations } = scoreWithTaxiing(view, given.publishedRoutes);
    return violations.map((each) => ({ message: each.message, until: endOf(view, each) - START }));
  }

  private async solve(scenario) {
    const record = new PlanningRecord(scenario);
    const allocation = { ...DEFAULT_METHOD_OPTIONS, method: 'search' };
    const { router } = this.day;
    await record.follow(
      planner.plan(scenario, { ...DEFAULT_PLANNING_OPTIONS, allocation, taxi: 'after', router }),
    );
    return record.outcome();
  }

  private async published() {
    const { scenario, timeZone, cancelled } = this.loaded;
    const read = (await PlanFile.open(join(this.folder, 'plan.csv'))).read(scenario, timeZone);
    const publishedRoutes = scenario.layout && (await readRoutes(join(this.folder, 'routes.csv')));
    return { ...read, publishedRoutes, cancelled };
  }

  private async publish(plan) {
    const files = {};
    // One at a time, to spare the workbook.
    for (const name of ['plan.csv', 'tows.csv', 'routes.csv', 'changes.csv'])
      files[name] = (await planFiles({ ...this.loaded, ...plan }, name))[name] ?? '';
    this.write(files);
    return files;
  }
}
