import type { Planner } from '@standplan/domain';
import { openGiven, readGiven } from '@standplan/jobs';
import type { LoadOptions } from '@standplan/scenarios';
import { setting } from '@standplan/service';
import type { WorkbenchSettings } from '@standplan/workbench';
import { Command } from 'commander';
import { randomUUID } from 'node:crypto';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { BROWSER_ASSETS } from '../assets';
import { planningOptionsOf, replanMethodOf, type PlanningFlags } from '../options/planning-options';
import { withScenarioOptions } from '../options/scenario-options';
import { follow } from './follow';
import type { ServiceFlags } from './services';

export interface WorkbenchFlags extends LoadOptions, PlanningFlags, ServiceFlags {
  readonly port?: number;
  readonly stateDir?: string;
  readonly from?: string;
}

export const stateDirOption = () =>
  setting('--state-dir <dir>', 'where edits and news are kept (default: ~/.local/state/standplan)');

/** Only the flags that say how to read the scenario: they are stored with it, and the others hold secrets. */
export function loadOptionsGiven(command: Command): LoadOptions {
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

/** What `ui` and `live` have in common. With the same scenario and flags, both open the same day. */
export async function workbenchSettingsOf(
  file: string | undefined,
  flags: WorkbenchFlags,
  command: Command,
  manager: Planner,
) {
  const { defaultStateFolder } = await import('@standplan/workbench');
  const [options, load, { from }] = [
    planningOptionsOf(flags, command),
    loadOptionsGiven(command),
    flags,
  ];
  return {
    follow: (scenario, job) => follow(manager, scenario, job, randomUUID()),
    options,
    replanMethod: replanMethodOf(flags, command),
    assets: BROWSER_ASSETS,
    example: fileURLToPath(new URL('example/scenario.json', import.meta.url)),
    withoutLayout: options.taxi === 'off',
    stateFolder: resolve(flags.stateDir ?? defaultStateFolder()),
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
  } satisfies Partial<WorkbenchSettings>;
}
