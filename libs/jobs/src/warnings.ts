import { describeFault } from '@standplan/domain';
import { loadScenario, type LoadedScenario, type LoadOptions } from '@standplan/scenarios';

export interface Warned {
  /** Gets each warning as a sentence. Default: it is printed on standard error. */
  readonly onWarning?: (warning: string) => void;
}

export const warn = ({ onWarning }: Warned, warning: string) =>
  onWarning ? onWarning(warning) : console.error(`warning: ${warning}`);

export async function loadAndWarn(
  file: string,
  options: LoadOptions & Warned,
): Promise<LoadedScenario> {
  const loaded = await loadScenario(file, options);
  for (const warning of loaded.warnings) warn(options, describeFault(warning));
  return loaded;
}
