import {
  brokenRules,
  expectedOf,
  InputError,
  PlanView,
  plural,
  scoreStands,
  type ApronPlan,
  type Scenario,
} from '@standplan/domain';
import { loadWithPlans, RUNS_WITH_TAXIING, simulationFor } from '@standplan/jobs';
import type { LoadedScenario, LoadOptions } from '@standplan/scenarios';
import { wholeNumberFrom } from '@standplan/service';
import {
  asFlown,
  DEFAULT_SIMULATION,
  MIN_RUNS,
  simulate,
  type SimulationOptions,
} from '@standplan/simulation';
import { Command, Option } from 'commander';
import { describeDelaySource } from '../display/delay-source';
import { describeSimulation } from '../display/simulation';
import { describeScenario } from '../display/summary';
import { numberFrom, withScenarioOptions, PLAN_ARGUMENT } from '../options/scenario-options';

type Model = SimulationOptions['model'];

interface SimulateFlags extends LoadOptions, Model {
  readonly runs?: number;
  readonly seed: number;
  readonly together?: number;
  readonly actual?: boolean;
  readonly taxi: boolean;
  readonly json?: boolean;
}

const MAX_RUNS = 100_000;
const MAX_MINUTES = 1440;

const MODEL_FLAGS: Record<keyof Model, [flag: string, meaning: string]> = {
  arrivalMean: ['--arrival-mean', 'how late arrivals are on average'],
  arrivalSpread: ['--arrival-spread', 'the standard deviation of that'],
  departureMean: ['--departure-mean', "the mean of a departure's own delay"],
  turnaround: ['--turnaround', 'the shortest turnaround at size 1'],
  turnaroundPerSize: ['--turnaround-per-size', 'what each further size group adds'],
  clearing: ['--clearing', 'from off-block until the stand can be used'],
};
/** Those that ask for typical delays, whatever the scenario expects. */
const DELAY_FLAGS = ['arrivalMean', 'arrivalSpread', 'departureMean'];

function checkPlan(scenario: Scenario, plan: ApronPlan, isRecorded: boolean): void {
  const violations = brokenRules(PlanView.of(scenario, plan));
  const missing = isRecorded ? undefined : violations.find(({ rule }) => rule === 'complete');
  if (missing)
    throw InputError.of(
      `The plan is not one of this scenario: ${missing.message}`,
      'Name the scenario that it was made for',
    );
  if (violations.length > 0)
    console.error(
      `warning: the plan has ${plural(violations.length, 'broken rule')} before any delay; "standplan check" lists them.`,
    );
}

export function flownScenario({ scenario }: LoadedScenario, otherwise = ''): Scenario {
  const { scenario: flown, known, unknown } = asFlown(scenario);
  if (known === 0)
    throw InputError.of(
      'The schedule has no actual times',
      `Add actual_on_block and actual_off_block${otherwise}`,
    );
  if (unknown > 0)
    console.error(
      `warning: with no actual time, ${plural(unknown, 'flight')} will be taken as on time.`,
    );
  return flown;
}

async function run(
  file: string,
  target: string,
  flags: SimulateFlags,
  command: Command,
): Promise<void> {
  const {
    loaded,
    plans: [{ itineraries: plan }],
  } = await loadWithPlans(file, [target], { ...flags, withoutLayout: !flags.taxi });
  checkPlan(loaded.scenario, plan, target === 'recorded');
  const { actual = false, seed } = flags;
  const scenario = actual ? flownScenario(loaded, ', or leave out --actual') : loaded.scenario;
  const isModelled = DELAY_FLAGS.some((name) => command.getOptionValueSource(name) === 'cli');
  const isExact = flags.delaySpread === 0;
  const source = isExact
    ? ({ kind: 'spread', minutes: 0 } as const)
    : (!isModelled && loaded.delays) || ({ kind: 'typical' } as const);
  const usual = simulationFor(scenario, source);
  const options = {
    runs: actual ? 1 : (flags.runs ?? usual.runs),
    seed,
    together: flags.together ?? usual.together,
    ownDelays: actual || usual.ownDelays,
    model: Object.fromEntries(
      Object.keys(MODEL_FLAGS).map((name) => [name, flags[name as keyof Model]]),
    ) as unknown as Model,
  };
  const simulation = await simulate(scenario, plan, options);
  const view = PlanView.of(scenario, plan);
  const flown = actual ? expectedOf(view, scoreStands(view)) : undefined;
  if (flags.json) {
    const { standClashes, clashMinutes, apronConflicts } = flown ?? {};
    const atActualTimes = flown && { standClashes, clashMinutes, apronConflicts };
    const delays = actual ? { kind: 'actual' } : source;
    console.log(JSON.stringify({ ...options, delays, ...simulation, atActualTimes }, null, 2));
    return;
  }
  const days = `${plural(options.runs, 'run')} under ${describeDelaySource(source)}, seed ${seed}`;
  const lines = describeSimulation(simulation, scenario, flown);
  console.log(
    [describeScenario(loaded), actual ? 'The day as it was flown' : days, '', ...lines].join('\n'),
  );
}

export function simulateCommand(): Command {
  const command = withScenarioOptions(
    new Command('simulate')
      .description('play a plan through under delays, and count the minutes and fuel that it loses')
      .argument('<scenario>', 'a scenario.json')
      .argument('<plan>', PLAN_ARGUMENT)
      .option(
        '--runs <n>',
        `how many days to play (default: ${DEFAULT_SIMULATION.runs}, or ${RUNS_WITH_TAXIING} with a layout)`,
        wholeNumberFrom(MIN_RUNS, MAX_RUNS),
      )
      .option(
        '--seed <n>',
        'the same seed gives every plan the same delays',
        wholeNumberFrom(0),
        DEFAULT_SIMULATION.seed,
      )
      .addOption(
        new Option('--actual', "play the one day of the schedule's actual times").conflicts([
          ...DELAY_FLAGS,
          'runs',
          'together',
          'delays',
          'delaySpread',
        ]),
      )
      .option(
        '--together <share>',
        `how far a day's flights are late together, from 0 to 1 (default: as learnt; 0 with a spread; else ${DEFAULT_SIMULATION.together})`,
        numberFrom(0, 1, 'a share'),
      )
      .option('--no-taxi', 'leave taxiing out')
      .option('--json', 'print the result as JSON'),
  ).optionsGroup('Typical delays, in minutes:');
  for (const [name, [flag, meaning]] of Object.entries(MODEL_FLAGS)) {
    const option = new Option(`${flag} <minutes>`, meaning)
      .argParser(numberFrom(name === 'arrivalMean' ? -MAX_MINUTES : 0, MAX_MINUTES))
      .default(DEFAULT_SIMULATION.model[name as keyof Model]);
    command.addOption(
      DELAY_FLAGS.includes(name) ? option.conflicts(['delays', 'delaySpread']) : option,
    );
  }
  return command.action(run);
}
