import { seconds, type PlanningOptions } from '@standplan/domain';
import {
  checkOutputFolder,
  RESULT_FILES,
  writeResults,
  type LoadOptions,
} from '@standplan/formats';
import { Command } from 'commander';
import { fileURLToPath } from 'node:url';
import { describeScenario, summarise } from '../display/summary';
import {
  planningOptionsOf,
  withPlanningOptions,
  type PlanningFlags,
} from '../options/planning-options';
import { loadAndWarn, withScenarioOptions } from '../options/scenario-options';
import { followRun } from '../planning/follow-run';
import { Interruption } from '../planning/interruption';
import { withPlanner, type ServiceAddresses } from '../planning/with-planner';

interface PlanFlags extends LoadOptions, PlanningFlags, ServiceAddresses {
  readonly out: string;
}

/** The limit counts from the start of the process, and writing the results comes out of it too. */
function withTimeLeft(options: PlanningOptions, stays: number): PlanningOptions {
  if (options.timeLimit === undefined) return options;
  return {
    ...options,
    timeLimit: seconds(Math.max(0, options.timeLimit - process.uptime() - 0.15 - stays * 5e-5)),
  };
}

async function plan(file: string, flags: PlanFlags, command: Command): Promise<void> {
  const options = planningOptionsOf(flags, command);
  const interruption = new Interruption();
  try {
    const loaded = await loadAndWarn(file, { ...flags, withoutLayout: flags.taxi === 'off' });
    const { scenario } = loaded;
    await checkOutputFolder(flags.out, RESULT_FILES, loaded.files);
    console.log(describeScenario(loaded));

    const { outcome, failure } = await withPlanner(flags, (planner) =>
      followRun(planner, scenario, withTimeLeft(options, scenario.stays.length), interruption),
    );
    const result = await writeResults(flags.out, {
      loaded,
      options,
      outcome,
      seconds: +process.uptime().toFixed(3),
    });
    const written = RESULT_FILES.filter((name) => result.routed || name !== 'routes.csv');
    console.log(
      [
        '',
        ...summarise(loaded, outcome, result),
        `Wrote ${written.join(', ')} to ${flags.out}`,
      ].join('\n'),
    );
    if (failure) throw failure;
  } finally {
    interruption.dispose();
  }
}

const withPlanOptions = (command: Command) =>
  withPlanningOptions(
    withScenarioOptions(command.requiredOption('--out <dir>', 'the folder for the results')),
  );

export const planCommand = () =>
  withPlanOptions(
    new Command('plan')
      .description('plan stands and taxi routes')
      .argument('<scenario>', 'a scenario.json'),
  ).action(plan);

export const demoCommand = () =>
  withPlanOptions(
    new Command('demo').description('plan the bundled example, a synthetic day at Manchester'),
  ).action((flags: PlanFlags, command: Command) =>
    plan(fileURLToPath(new URL('example/scenario.json', import.meta.url)), flags, command),
  );
