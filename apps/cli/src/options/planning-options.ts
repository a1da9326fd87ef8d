import {
  DEFAULT_PLANNING_OPTIONS,
  METHODS,
  seconds,
  SOLVERS,
  TAXI_MODES,
  type MethodOptions,
  type PlanningOptions,
} from '@standplan/domain';
import { addressOption } from '@standplan/service';
import { Option, type Command } from 'commander';
import { positiveNumber, wholeNumberFrom } from './parsers';

export interface PlanningFlags extends MethodOptions, Omit<PlanningOptions, 'allocation' | 'timeLimit'> {
  readonly timeLimit?: number;
}

const DEFAULTS = { ...DEFAULT_PLANNING_OPTIONS, ...DEFAULT_PLANNING_OPTIONS.allocation };

export const withPlanningOptions = (command: Command) =>
  command
    .optionsGroup('Planning:')
    .option('--time-limit <seconds>', 'bound the whole job; without it, the same input and seed give the same plan', positiveNumber)
    .option('--seed <n>', 'the seed of the search', wholeNumberFrom(0), DEFAULTS.seed)
    .addOption(new Option('--method <name>', 'how to allocate stands').choices(METHODS).default(DEFAULTS.method))
    .addOption(new Option('--solver <name>', 'the MIP solver').choices(SOLVERS).default(DEFAULTS.solver))
    .optionsGroup('Taxiing:')
    .addOption(new Option('--taxi <mode>', 'plan with feedback, route afterwards, or do not route').choices(TAXI_MODES).default(DEFAULTS.taxi))
    .option('--router <name>', 'greedy or greedy-single-pass', DEFAULTS.router)
    .option('--no-seeding', 'start the loop with no known conflicts')
    .option('--max-rounds <n>', 'end the loop after this many rounds', wholeNumberFrom(1), DEFAULTS.maxRounds)
    .optionsGroup('Services (those not named are started in this process):')
    .addOption(addressOption('--gate-service', 'use this gate service'))
    .addOption(addressOption('--routing-service', 'use this routing service'))
    .addOption(addressOption('--manager', 'use this manager, with its own two services').conflicts(['gateService', 'routingService']));

export function planningOptionsOf(flags: PlanningFlags): PlanningOptions {
  const { method, solver, seed, taxi, router, seeding, maxRounds, timeLimit } = flags;
  return {
    allocation: { method, solver, seed },
    taxi,
    router,
    seeding,
    maxRounds,
    timeLimit: timeLimit === undefined ? undefined : seconds(timeLimit),
  };
}
