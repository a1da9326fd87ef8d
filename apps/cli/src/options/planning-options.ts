import {
  DEFAULT_PLANNING_OPTIONS,
  FORMULATIONS,
  HORIZONS,
  InputError,
  METHODS,
  seconds,
  SOLVERS,
  TAXI_MODES,
  TIE_BREAKS,
  type MethodOptions,
  type PlanningOptions,
  type Span,
} from '@standplan/domain';
import { routerModuleOption, routerNameOf } from '@standplan/routing-service';
import { positiveNumber, replicasSetting, wholeNumberFrom } from '@standplan/service';
import { Option, type Command } from 'commander';
import { listOf, span, type SpanFlag } from './method-parsers';
import { withPeerOptions } from './service-options';

export interface PlanningFlags
  extends
    Omit<MethodOptions, 'window' | 'shift' | 'tieBreaks'>,
    Omit<PlanningOptions, 'allocation' | 'timeLimit' | 'router'> {
  readonly router?: string;
  readonly routerModule?: readonly string[];
  readonly window?: SpanFlag;
  readonly shift?: SpanFlag;
  readonly tieBreaks?: MethodOptions['tieBreaks'];
  readonly timeLimit?: number;
}

const DEFAULTS = { ...DEFAULT_PLANNING_OPTIONS, ...DEFAULT_PLANNING_OPTIONS.allocation };

export const formulationOption = () =>
  new Option('--formulation <name>', 'the MIP').choices(FORMULATIONS).default(DEFAULTS.formulation);

/** Flags that only some methods read, with those methods. The first is taken if none is named. */
const METHOD_FLAGS = [
  { flags: ['horizon', 'window', 'shift'], methods: ['horizon'] },
  { flags: ['formulation', 'solver', 'tieBreaks'], methods: ['exact', 'horizon'] },
] as const;

export const withPlanningOptions = (command: Command) =>
  withPeerOptions(
    command
      .optionsGroup('Planning:')
      .option(
        '--time-limit <seconds>',
        'bound the whole job; without it, the same input and seed give the same plan',
        positiveNumber,
      )
      .option('--seed <n>', 'the seed of the search', wholeNumberFrom(0), DEFAULTS.seed)
      .addOption(
        new Option('--method <name>', 'how to allocate stands')
          .choices(METHODS)
          .default(DEFAULTS.method),
      )
      .addOption(
        new Option('--solver <name>', 'the MIP solver').choices(SOLVERS).default(DEFAULTS.solver),
      )
      .addOption(formulationOption())
      .option(
        '--tie-breaks <names>',
        `symmetry-breaking terms for pairwise: ${TIE_BREAKS.join(',')}`,
        listOf(TIE_BREAKS),
      )
      .addOption(
        new Option('--horizon <name>', 'how windows are cut')
          .choices(HORIZONS)
          .default(DEFAULTS.horizon),
      )
      .option(
        '--window <size>',
        "a static horizon's window, like 600min, 60stays or 50% (default)",
        span,
      )
      .option(
        '--shift <size>',
        'how far the horizon moves, like 300min, 30stays or 22% (default)',
        span,
      )
      .optionsGroup('Taxiing:')
      .addOption(
        new Option('--taxi <mode>', 'plan with feedback, route afterwards, or do not route')
          .choices(TAXI_MODES)
          .default(DEFAULTS.taxi),
      )
      .option(
        '--router <name>',
        "greedy, greedy-single-pass, time-window, or one of your own (default: the service's, which is greedy)",
      )
      .addOption(routerModuleOption().conflicts(['routingService', 'manager']))
      .option(
        '--router-timeout <seconds>',
        'how long one answer of the router may take',
        positiveNumber,
        DEFAULTS.routerTimeout,
      )
      .option('--no-seeding', 'start the loop with no known conflicts')
      .option(
        '--max-rounds <n>',
        'end the loop after this many rounds',
        wholeNumberFrom(1),
        DEFAULTS.maxRounds,
      )
      .optionsGroup('Services (those not named are started in this process):')
      .addOption(replicasSetting('--gate-service', 'use this gate service'))
      .addOption(replicasSetting('--routing-service', 'use this routing service'))
      .addOption(
        replicasSetting('--manager', 'use this manager, with its own two services').conflicts([
          'gateService',
          'routingService',
        ]),
      ),
  );

function methodOf(flags: PlanningFlags, command: Command): MethodOptions['method'] {
  const isGiven = (flag: string) => command.getOptionValueSource(flag) === 'cli';
  return (
    METHOD_FLAGS.find((group) => !isGiven('method') && group.flags.some(isGiven))?.methods[0] ??
    flags.method
  );
}

/** On the day time is short, and a proof takes longer than the plan. */
export const REPLAN_METHOD = 'search';

/** For a command that both plans and replans: a method that its flags name or imply serves both. */
export function replanMethodOf(flags: PlanningFlags, command: Command): MethodOptions['method'] {
  const isUnset = command.getOptionValueSource('method') === 'default';
  return methodOf(isUnset ? { ...flags, method: REPLAN_METHOD } : flags, command);
}

export function planningOptionsOf(flags: PlanningFlags, command: Command): PlanningOptions {
  const {
    solver,
    seed,
    formulation,
    tieBreaks = [],
    horizon,
    taxi,
    router = flags.routerModule?.map(routerNameOf)[0] ?? '',
    routerTimeout,
    seeding,
    maxRounds,
    timeLimit,
  } = flags;
  if (tieBreaks.length > 0 && formulation !== 'pairwise') {
    throw InputError.of(
      '--tie-breaks are terms of the pairwise formulation',
      'Add --formulation pairwise',
    );
  }
  const [window, shift] = [flags.window, flags.shift].map(
    (given): Span | undefined =>
      given && {
        amount: given.amount,
        unit: given.unit ?? (horizon.endsWith('time') ? 'minutes' : 'stays'),
      },
  );
  return {
    allocation: {
      method: methodOf(flags, command),
      solver,
      seed,
      formulation,
      tieBreaks,
      horizon,
      window,
      shift,
    },
    taxi,
    router,
    routerTimeout,
    seeding,
    maxRounds,
    timeLimit: timeLimit === undefined ? undefined : seconds(timeLimit),
  };
}
