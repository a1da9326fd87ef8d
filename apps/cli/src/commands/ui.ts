import { InputError } from '@standplan/domain';
import { wholeNumberFrom } from '@standplan/service';
import { Command } from 'commander';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { withPlanningOptions } from '../options/planning-options';
import { withScenarioOptions } from '../options/scenario-options';
import { withInterruption } from '../planning/interruption';
import { Services } from '../planning/services';
import {
  loadOptionsGiven,
  stateDirOption,
  workbenchSettingsOf,
  type WorkbenchFlags,
} from '../planning/workbench-settings';

/** The same at every start, so that a page left open finds the workbench again. */
const USUAL_PORT = 4747;

interface UiFlags extends WorkbenchFlags {
  readonly open: boolean;
  readonly token: boolean;
}

/** The address is printed too, so it is no matter if no browser opens. */
function openBrowser(url: string): void {
  const openers: Partial<Record<NodeJS.Platform, string>> = {
    darwin: 'open',
    win32: 'explorer.exe',
  };
  spawn(openers[process.platform] ?? 'xdg-open', [url], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref();
}

async function ui(file: string | undefined, flags: UiFlags, command: Command): Promise<void> {
  const { from, port, token } = flags;
  if (
    file === undefined &&
    (from !== undefined || Object.keys(loadOptionsGiven(command)).length > 0)
  )
    throw InputError.of(
      '--from and the flags under "Scenario" need a scenario',
      'Name its scenario.json',
    );
  const { startWorkbench } = await import('@standplan/workbench');
  await withInterruption((interrupted) =>
    Services.using(flags, async (services) => {
      const settings = await workbenchSettingsOf(file, flags, command, await services.manager());
      const workbench = await startWorkbench({
        ...settings,
        token,
        ports: port === undefined ? [USUAL_PORT, 0] : [port],
      });
      console.log(
        `The workbench is at ${workbench.url}\nEdits are kept in ${settings.stateFolder}. Ctrl-C stops it.`,
      );
      if (flags.open && process.stdout.isTTY) openBrowser(await workbench.launcher());
      if (!interrupted.aborted) await once(interrupted, 'abort');
      await workbench.close();
    }),
  );
}

export const uiCommand = () =>
  withPlanningOptions(
    withScenarioOptions(
      new Command('ui')
        .description('see and adjust a plan in a browser')
        .argument('[scenario]', 'a scenario.json; without it, choose or drop one on the page')
        .option('--from <plan>', 'start from this plan.csv, its folder, or "recorded"')
        .option(
          '--port <n>',
          `the port on 127.0.0.1 (default: ${USUAL_PORT}, or any if that is taken)`,
          wholeNumberFrom(0, 65_535),
        )
        .addOption(stateDirOption())
        .option('--no-open', 'only print the address, and open no browser')
        .option(
          '--no-token',
          'let every user of this machine in, as a script for its routes may need',
        ),
    ),
  ).action(ui);
