import type { PlanningOptions } from '@standplan/domain';
import { loadAndWarn } from '@standplan/jobs';
import type { ReportFlags } from '@standplan/report';
import type { LoadedScenario, LoadOptions } from '@standplan/scenarios';
import { parseReplicas, wholeNumberFrom } from '@standplan/service';
import { Command } from 'commander';
import { fileURLToPath } from 'node:url';
import { createProgress } from '../display/progress';
import { describeScenario, summarise } from '../display/summary';
import {
  planningOptionsOf,
  withPlanningOptions,
  type PlanningFlags,
} from '../options/planning-options';
import { withScenarioOptions } from '../options/scenario-options';
import { withInterruption } from '../planning/interruption';
import { planBatch } from '../planning/plan-batch';
import { checkOutputs, planScenario, type PlanningJob } from '../planning/plan-scenario';
import { Services, type ServiceFlags } from '../planning/services';

export interface PlanFlags extends LoadOptions, PlanningFlags, ServiceFlags, ReportFlags {
  readonly out: string;
  readonly jobs?: number;
  readonly force?: boolean;
}

export const loadOptionsOf = (flags: PlanFlags): LoadOptions => ({
  ...flags,
  withoutLayout: flags.taxi === 'off',
});

/** The one job of a command: its time runs from the start of the process, and it shows its progress. */
export const soleJob = (
  loaded: LoadedScenario,
  flags: PlanFlags,
  options: PlanningOptions,
  interrupted: AbortSignal,
): PlanningJob => ({
  loaded,
  options,
  out: flags.out,
  report: flags,
  began: 0,
  interrupted,
  progress: createProgress,
});

async function planOne(
  file: string,
  flags: PlanFlags,
  options: PlanningOptions,
  interrupted: AbortSignal,
): Promise<void> {
  const { out } = flags;
  await Services.using(flags, async (services) => {
    // The services' workers start while the files are read.
    const manager = await services.manager();
    const loaded = await loadAndWarn(file, loadOptionsOf(flags));
    const job = soleJob(loaded, flags, options, interrupted);
    await checkOutputs(job);
    console.log(describeScenario(loaded));
    const { outcome, result, failure } = await planScenario(manager, job);
    console.log(
      [
        '',
        ...summarise(loaded, outcome, result),
        `Wrote ${result.files.join(', ')} to ${out}`,
      ].join('\n'),
    );
    if (failure) throw failure;
  });
}

async function planMany(
  files: string[],
  flags: PlanFlags,
  options: PlanningOptions,
  interrupted: AbortSignal,
): Promise<void> {
  const {
    out,
    force = false,
    jobs = Math.max(
      1,
      ...[flags.manager, flags.gateService].map((given) =>
        given ? parseReplicas(given).length : 1,
      ),
    ),
  } = flags;
  const batch = {
    files,
    load: loadOptionsOf(flags),
    options,
    out,
    report: flags,
    jobs,
    force,
    interrupted,
  };
  process.exitCode = await Services.using(flags, async (services) =>
    planBatch(await services.manager(), batch),
  );
}

function plan(files: string[], flags: PlanFlags, command: Command): Promise<void> {
  const options = planningOptionsOf(flags, command);
  return withInterruption((interrupted) =>
    files.length === 1
      ? planOne(files[0], flags, options, interrupted)
      : planMany(files, flags, options, interrupted),
  );
}

export const withPlanOptions = (command: Command) =>
  withPlanningOptions(
    withScenarioOptions(
      command
        .requiredOption('--out <dir>', 'the folder for the results')
        .option('--svg', 'also write the Gantt chart as a picture, gantt.svg'),
    ),
  );

export const planCommand = () =>
  withPlanOptions(
    new Command('plan')
      .description('plan stands and taxi routes')
      .argument(
        '<scenario...>',
        'one scenario.json, or many, each of which gets a folder of its own',
      ),
  )
    .optionsGroup('Many scenarios:')
    .option(
      '--jobs <n>',
      'how many to plan at once (default: the number of replicas listed)',
      wholeNumberFrom(1),
    )
    .option('--force', 'plan again those whose results are there already')
    .action(plan);

export const demoCommand = () =>
  withPlanOptions(
    new Command('demo').description('plan the bundled example, a synthetic day at Manchester'),
  ).action((flags: PlanFlags, command: Command) =>
    plan([fileURLToPath(new URL('example/scenario.json', import.meta.url))], flags, command),
  );
