import {
  InputError,
  scoreInScenario,
  TERM_NAMES,
  weightOf,
  type Plan,
  type Route,
  type Score,
} from '@standplan/domain';
import { readPlan, readRoutes, type LoadedScenario, type LoadOptions } from '@standplan/formats';
import { EXIT } from '@standplan/service';
import { Command } from 'commander';
import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { describeDelays, describeScenario } from '../display/summary';
import { plural, table } from '../display/text';
import { loadAndWarn, withScenarioOptions } from '../options/scenario-options';

interface CheckFlags extends LoadOptions {
  /** False for `--no-routes`. */
  readonly routes?: string | false;
  readonly json?: boolean;
  readonly taxi: boolean;
}

interface GivenPlan {
  readonly plan: Plan;
  readonly routes?: Route[];
  readonly routesFile?: string;
}

async function readGiven(
  target: string,
  { scenario, recorded }: LoadedScenario,
  flags: CheckFlags,
): Promise<GivenPlan> {
  const file = statSync(target, { throwIfNoEntry: false })?.isDirectory()
    ? join(target, 'plan.csv')
    : target;
  const plan = target === 'recorded' ? recorded : await readPlan(file);
  if (!plan)
    throw InputError.of(
      'The schedule has no recorded plan',
      'Fill in its recorded_stand column, or name a plan.csv',
    );
  // A copy under another name is likely an edit, which the routes beside it do not describe.
  const beside = join(dirname(file), 'routes.csv');
  const found =
    target !== 'recorded' && basename(file) === 'plan.csv' && existsSync(beside)
      ? beside
      : undefined;
  const routesFile = (scenario.layout && (flags.routes ?? found)) || undefined;
  // A plan for the whole airport may be checked one terminal at a time.
  const stays = new Set(scenario.stays.map(({ id }) => id));
  const isWanted = (id: string) => flags.terminal === undefined || stays.has(id);
  return {
    plan: new Map([...plan].filter(([id]) => isWanted(id))),
    routes: routesFile
      ? (await readRoutes(routesFile)).filter(({ stay }) => isWanted(stay))
      : undefined,
    routesFile,
  };
}

function describeScore(loaded: LoadedScenario, { routesFile }: GivenPlan, score: Score): string[] {
  const { weights, layout } = loaded.scenario;
  const { terms, violations } = score;
  const figure = (value: number) => String(+value.toFixed(4));
  return [
    describeScenario(loaded),
    '',
    ...table([
      ['Term', 'Value', 'Weight', 'Cost'],
      ...TERM_NAMES.map((name) => [
        name,
        figure(terms[name]),
        figure(weightOf(weights, name)),
        (terms[name] * weightOf(weights, name)).toFixed(4),
      ]),
      ['standCost', '', '', score.standCost.toFixed(4)],
      ['cost', '', '', score.cost.toFixed(4)],
    ]),
    '',
    ...(layout ? [`Taxi conflicts are counted on ${routesFile ?? 'shortest paths'}.`] : []),
    ...describeDelays(score),
    violations.length === 0 ? 'The plan is valid.' : `${plural(violations.length, 'broken rule')}:`,
    ...violations.map(({ rule, message }) => `  ${rule}: ${message}`),
  ];
}

async function check(file: string, target: string, flags: CheckFlags): Promise<void> {
  const loaded = await loadAndWarn(file, { ...flags, withoutLayout: !flags.taxi });
  const given = await readGiven(target, loaded, flags);
  const score = scoreInScenario(loaded.scenario, given.plan, given.routes);
  const valid = score.violations.length === 0;
  console.log(
    flags.json
      ? JSON.stringify({ valid, routed: given.routes !== undefined, ...score }, null, 2)
      : describeScore(loaded, given, score).join('\n'),
  );
  process.exitCode = valid ? EXIT.done : EXIT.brokenRule;
}

export const checkCommand = () =>
  withScenarioOptions(
    new Command('check')
      .description('score any plan, and list the rules that it breaks')
      .argument('<scenario>', 'a scenario.json')
      .argument('<plan>', 'a plan.csv, its folder, or "recorded" for the stands in the schedule')
      .option('--routes <file>', 'the routes to check (default: the routes.csv beside a plan.csv)')
      .option('--no-routes', 'count taxi conflicts on shortest paths')
      .option('--no-taxi', 'check stands alone, without the layout')
      .option('--json', 'print the score as JSON'),
  ).action(check);
