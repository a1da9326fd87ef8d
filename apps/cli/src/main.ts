import { gateCommand } from '@standplan/gate-service';
import { managerCommand } from '@standplan/manager';
import { routingCommand } from '@standplan/routing-service';
import { runProgram } from '@standplan/service';
import { Command } from 'commander';
import { backtestCommand } from './commands/backtest';
import { checkCommand } from './commands/check';
import { compareCommand } from './commands/compare';
import { conformanceCommand } from './commands/conformance';
import { explainCommand } from './commands/explain';
import { exportCommand } from './commands/export';
import { initCommand } from './commands/init';
import { liveCommand } from './commands/live';
import { demoCommand, planCommand } from './commands/plan';
import { replanCommand } from './commands/replan';
import { simulateCommand } from './commands/simulate';
import { uiCommand } from './commands/ui';

/** Set by the build, from package.json. */
declare const STANDPLAN_VERSION: string;

const serve = new Command('serve')
  .description('run one of the three services')
  .addCommand(gateCommand())
  .addCommand(routingCommand())
  .addCommand(managerCommand());

const program = new Command('standplan')
  .description('Plans where each aircraft parks, together with how it taxis.')
  .version(STANDPLAN_VERSION)
  .addCommand(initCommand())
  .addCommand(planCommand())
  .addCommand(demoCommand())
  .addCommand(replanCommand())
  .addCommand(liveCommand())
  .addCommand(backtestCommand())
  .addCommand(uiCommand())
  .addCommand(checkCommand())
  .addCommand(explainCommand())
  .addCommand(compareCommand())
  .addCommand(simulateCommand())
  .addCommand(exportCommand())
  .addCommand(serve)
  .addCommand(conformanceCommand())
  .addHelpText(
    'after',
    '\nExit codes: 0 done, 1 a check failed, 2 bad input or usage, 3 a service failed.',
  );

await runProgram(program);
