import { InputError } from '@standplan/domain';
import { openGiven, readGiven } from '@standplan/jobs';
import type { LoadOptions } from '@standplan/scenarios';
import { setting, wholeNumberFrom } from '@standplan/service';
import { Command } from 'commander';
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import {
  planningOptionsOf,
  replanMethodOf,
  withPlanningOptions,
  type PlanningFlags,
} from '../options/planning-options';
import { withScenarioOptions } from '../options/scenario-options';
import { follow } from '../planning/follow';
import { withInterruption } from '../planning/interruption';
import { Services, type ServiceFlags } from '../planning/services';
import { BROWSER_ASSETS } from '../assets';

/** The same at every start, so that a page left open finds the workbench again. */
const USUAL_PORT = 4747;

interface UiFlags extends LoadOptions, PlanningFlags, ServiceFlags {
  readonly port?: number;
  readonly stateDir?: string;
  readonly from?: string;
  readonly open: boolean;
  readonly token: boolean;
}

/** Only the flags that say how to read the scenario: they are stored with it, and the others hold secrets. */
function loadOptionsGiven(command: Command): LoadOptions {
  const given = withScenarioOptions(new Command()).options.flatMap((option) => {
    const value: unknown = command.getOptionValue(option.attributeName());
    if (value === option.defaultValue) return [];
    return [
      [
        option.attributeName(),
        option.flags.endsWith('<file>') ? resolve(String(value)) : value,
      ] as const,
    ];
  });
  return Object.fromEntries(given);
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
  const options = planningOptionsOf(flags, command);
  const load = loadOptionsGiven(command);
  const { from, port } = flags;
  if (file === undefined && (from !== undefined || Object.keys(load).length > 0))
    throw InputError.of(
      '--from and the flags under "Scenario" need a scenario',
      'Name its scenario.json',
    );
  const { defaultStateFolder, startWorkbench } = await import('@standplan/workbench');
  const stateFolder = resolve(flags.stateDir ?? defaultStateFolder());
  await withInterruption((interrupted) =>
    Services.using(flags, async (services) => {
      const manager = await services.manager();
      const workbench = await startWorkbench({
        follow: (scenario, job) => follow(manager, scenario, job, randomUUID()),
        options,
        replanMethod: replanMethodOf(flags, command),
        assets: BROWSER_ASSETS,
        example: fileURLToPath(new URL('example/scenario.json', import.meta.url)),
        withoutLayout: options.taxi === 'off',
        stateFolder,
        token: flags.token,
        ports: port === undefined ? [USUAL_PORT, 0] : [port],
        scenario:
          file === undefined
            ? undefined
            : {
                file: resolve(file),
                load,
                plan:
                  from === undefined
                    ? undefined
                    : async (loaded) => readGiven(await openGiven(from), loaded, load),
              },
      });
      console.log(
        `The workbench is at ${workbench.url}\nEdits are kept in ${stateFolder}. Ctrl-C stops it.`,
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
        .addOption(
          setting('--state-dir <dir>', 'where edits are kept (default: ~/.local/state/standplan)'),
        )
        .option('--no-open', 'only print the address, and open no browser')
        .option(
          '--no-token',
          'let every user of this machine in, as a script for its routes may need',
        ),
    ),
  ).action(ui);
