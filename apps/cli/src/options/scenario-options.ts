import { describeFault, PRESET_NAMES } from '@standplan/domain';
import { loadScenario, type LoadedScenario, type LoadOptions } from '@standplan/scenarios';
import { Option, type Command } from 'commander';
import { withScheduleOptions } from './import-options';

/** Adds the flags whose values are `LoadOptions`. */
export const withScenarioOptions = (command: Command) =>
  withScheduleOptions(
    command
      .optionsGroup('Scenario:')
      .option('--terminal <name>', "keep only this terminal's stands, stays and history")
      .addOption(
        new Option('--preset <name>', 'the weights of the cost terms')
          .choices(PRESET_NAMES)
          .default('balanced'),
      )
      .option('--schedule <file>', "replace the scenario's schedule")
      .option('--stands <file>', "replace the scenario's stands")
      .option('--layout <file>', "replace the scenario's layout")
      .option('--closures <file>', "replace the scenario's closures")
      .option('--planner-rules <file>', "replace the scenario's planner's rules"),
  );

export async function loadAndWarn(file: string, options: LoadOptions): Promise<LoadedScenario> {
  const loaded = await loadScenario(file, options);
  for (const warning of loaded.warnings) console.error(`warning: ${describeFault(warning)}`);
  return loaded;
}
