import {
  DEFAULT_SIMULATION,
  MIN_RUNS,
  simulate,
  type DelayModel,
  type Estimate,
  type Simulation,
} from '@standplan/analysis';
import { brokenRules, InputError, PlanView, plural } from '@standplan/domain';
import type { LoadOptions } from '@standplan/scenarios';
import { wholeNumberFrom } from '@standplan/service';
import { Command, InvalidArgumentError } from 'commander';
import { describeScenario } from '../display/summary';
import { table } from '../display/text';
import { loadWithPlans, PLAN_ARGUMENT } from '../options/given-plan';
import { withScenarioOptions } from '../options/scenario-options';

interface SimulateFlags extends LoadOptions, DelayModel {
  readonly runs: number;
  readonly seed: number;
  readonly json?: boolean;
}

const MAX_RUNS = 100_000;
const MAX_MINUTES = 1440;
const RISKS_SHOWN = 10;

const minutesFrom = (least: number) => (text: string) => {
  const value = text.trim() ? Number(text) : NaN;
  if (value >= least && value <= MAX_MINUTES) return value;
  throw new InvalidArgumentError(`Write minutes from ${least} to ${MAX_MINUTES}.`);
};

const cells = ({ mean, low, high, percentile95 }: Estimate) => [
  mean.toFixed(1),
  `${low.toFixed(1)} to ${high.toFixed(1)}`,
  percentile95.toFixed(0),
];

function describeSimulation({ clashes, waitingMinutes, stays, leftOut }: Simulation): string[] {
  const risks = stays
    .slice(0, RISKS_SHOWN)
    .map(({ name, chance, waitingMinutes: wait }) => [
      name,
      `${(100 * chance).toFixed(0)}%`,
      `${wait.toFixed(1)} min`,
    ]);
  return [
    ...table([
      ['', 'Expected', '95% confidence', 'Bad day (1 in 20)'],
      ['Stand clashes', ...cells(clashes)],
      ['Minutes of waiting', ...cells(waitingMinutes)],
    ]),
    ...(risks.length > 0
      ? ['', ...table([['Most at risk', 'Has a clash', 'Expected wait'], ...risks])]
      : []),
    ...(leftOut > 0 ? ['', `Left out, for having no stand: ${plural(leftOut, 'stay')}.`] : []),
  ];
}

async function run(file: string, target: string, flags: SimulateFlags): Promise<void> {
  const {
    loaded,
    plans: [{ plan }],
  } = await loadWithPlans(file, [target], { ...flags, withoutLayout: true });
  const violations = brokenRules(PlanView.of(loaded.scenario, plan));
  const missing =
    target === 'recorded' ? undefined : violations.find(({ rule }) => rule === 'complete');
  if (missing)
    throw InputError.of(
      `The plan is not one of this scenario: ${missing.message}`,
      'Name the scenario that it was made for',
    );
  if (violations.length > 0)
    console.error(
      `warning: the plan has ${plural(violations.length, 'broken rule')} before any delay; "standplan check" lists them.`,
    );
  const {
    runs,
    seed,
    arrivalMean,
    arrivalSpread,
    departureMean,
    turnaround,
    turnaroundPerSize,
    clearing,
  } = flags;
  const options = {
    runs,
    seed,
    model: { arrivalMean, arrivalSpread, departureMean, turnaround, turnaroundPerSize, clearing },
  };
  const simulation = simulate(loaded.scenario, plan, options);
  console.log(
    flags.json
      ? JSON.stringify({ ...options, ...simulation }, null, 2)
      : [
          describeScenario(loaded),
          `${plural(runs, 'run')} under random delays, seed ${seed}`,
          '',
          ...describeSimulation(simulation),
        ].join('\n'),
  );
}

const { model } = DEFAULT_SIMULATION;

export const simulateCommand = () =>
  withScenarioOptions(
    new Command('simulate')
      .description('replay a plan under random delays, and count stand clashes and waiting')
      .argument('<scenario>', 'a scenario.json')
      .argument('<plan>', PLAN_ARGUMENT)
      .option(
        '--runs <n>',
        'how often to replay it',
        wholeNumberFrom(MIN_RUNS, MAX_RUNS),
        DEFAULT_SIMULATION.runs,
      )
      .option(
        '--seed <n>',
        'the same seed gives every plan the same delays',
        wholeNumberFrom(0),
        DEFAULT_SIMULATION.seed,
      )
      .option('--json', 'print the result as JSON')
      .optionsGroup('Delays, in minutes:')
      .option(
        '--arrival-mean <minutes>',
        'how late arrivals are on average',
        minutesFrom(-MAX_MINUTES),
        model.arrivalMean,
      )
      .option(
        '--arrival-spread <minutes>',
        'the standard deviation of that',
        minutesFrom(0),
        model.arrivalSpread,
      )
      .option(
        '--departure-mean <minutes>',
        "the mean of a departure's own delay",
        minutesFrom(0),
        model.departureMean,
      )
      .option(
        '--turnaround <minutes>',
        'the shortest turnaround at size 1',
        minutesFrom(0),
        model.turnaround,
      )
      .option(
        '--turnaround-per-size <minutes>',
        'what each further size group adds',
        minutesFrom(0),
        model.turnaroundPerSize,
      )
      .option(
        '--clearing <minutes>',
        'from off-block until the stand can be used',
        minutesFrom(0),
        model.clearing,
      ),
  ).action(run);
