import { DEFAULT_FREEZE_MINUTES, replan } from '@standplan/analysis';
import { MAX_WEIGHT, type ServiceError } from '@standplan/domain';
import { loadReplan } from '@standplan/jobs';
import { wholeNumberFrom } from '@standplan/service';
import { Command, InvalidArgumentError } from 'commander';
import { randomUUID } from 'node:crypto';
import { describeReplan } from '../display/replan-summary';
import { describeScenario, summarise } from '../display/summary';
import { planningOptionsOf, REPLAN_METHOD } from '../options/planning-options';
import { follow } from '../planning/follow';
import { withInterruption } from '../planning/interruption';
import { checkOutputs, writeJob } from '../planning/plan-scenario';
import { Services } from '../planning/services';
import { loadOptionsOf, soleJob, withPlanOptions, type PlanFlags } from './plan';

interface ReplanFlags extends PlanFlags {
  readonly from: string;
  readonly now: string;
  readonly freeze: number;
  readonly changeCost?: number;
}

/** Few stays move, so feedback has little to win. */
const QUICK_DEFAULTS = new Map([
  ['taxi', 'after'],
  ['method', REPLAN_METHOD],
]);

function weight(text: string): number {
  if (text.trim() && Number(text) >= 0 && Number(text) <= MAX_WEIGHT) return Number(text);
  throw new InvalidArgumentError(`Write a number from 0 to ${MAX_WEIGHT}.`);
}

async function replanDay(file: string, flags: ReplanFlags, command: Command): Promise<void> {
  const options = planningOptionsOf(flags, command);
  const { out, freeze: freezeMinutes, changeCost } = flags;
  await withInterruption((interrupted) =>
    Services.using(flags, async (services) => {
      const manager = await services.manager();
      const { loaded: read, request } = await loadReplan(file, {
        ...flags,
        ...loadOptionsOf(flags),
      });
      const weights = {
        ...read.scenario.weights,
        changes: changeCost ?? read.scenario.weights.changes,
      };
      const loaded = { ...read, scenario: { ...read.scenario, weights } };
      const job = soleJob(loaded, flags, options, interrupted);
      await checkOutputs(job, request.file === undefined ? [] : [request.file]);
      console.log(describeScenario(loaded));

      const runId = randomUUID();
      const failures: ServiceError[] = [];
      const { outcome, scenario, ...record } = await replan(
        loaded.scenario,
        { ...request, freezeMinutes },
        async (day) => {
          const followed = await follow(manager, day, job, runId);
          if (followed.failure) failures.push(followed.failure);
          return followed.outcome;
        },
      );
      const details = { now: request.now, freezeMinutes, ...record };
      const known = { ...loaded, scenario };
      const result = await writeJob({ ...job, loaded: known }, { outcome, runId, replan: details });
      console.log(
        [
          '',
          ...summarise(known, outcome, result),
          '',
          ...describeReplan(details),
          `Wrote ${result.files.join(', ')} to ${out}`,
        ].join('\n'),
      );
      if (failures.length > 0) throw failures[0];
    }),
  );
}

export function replanCommand(): Command {
  const command = withPlanOptions(
    new Command('replan')
      .description('plan again on the day, close to the published plan')
      .argument('<scenario>', 'a scenario.json with the updated schedule and closures')
      .requiredOption('--from <plan>', 'the published plan.csv, its folder, or "recorded"')
      .requiredOption('--now <time>', "such as 2026-08-30T11:00, in the scenario's time zone")
      .option(
        '--freeze <minutes>',
        'aircraft due within this time stay put too',
        wholeNumberFrom(0, 100_000),
        DEFAULT_FREEZE_MINUTES,
      )
      .option(
        '--change-cost <weight>',
        "what each change of stand costs (default: the scenario's weight, or 10)",
        weight,
      ),
  );
  for (const option of command.options) {
    const value = QUICK_DEFAULTS.get(option.name());
    if (value) command.setOptionValueWithSource(option.default(value).name(), value, 'default');
  }
  return command.action(replanDay);
}
