import { groupBy, InputError } from '@standplan/domain';
import { readLayoutText, syntaxOf } from '@standplan/layouts';
import { readStands } from '@standplan/scenarios';
import { FaultLog } from '@standplan/tables';
import { basename } from 'node:path';
import { initScenario, type Initialised, type InitOptions } from './init-scenario';

type Role = 'layout' | 'stands' | 'schedule';

/** Goes by content. A code page that has every byte lets any text be looked at. */
async function isLayoutFile(file: string): Promise<boolean> {
  const text = await readLayoutText({ file, encoding: 'latin1' }, new FaultLog());
  return text !== undefined && syntaxOf(text) !== undefined;
}

async function isStandsFile(file: string): Promise<boolean> {
  const log = new FaultLog();
  const stands = await readStands({ file, encoding: 'latin1' }, log);
  // A schedule may have a stand and a size too, but it has them again and again.
  return stands !== undefined && log.faults.length < stands.length / 2;
}

const roleOf = async (file: string): Promise<Role> =>
  (await isLayoutFile(file)) ? 'layout' : (await isStandsFile(file)) ? 'stands' : 'schedule';

/** `initScenario` for files of which nobody has said what they are. */
export async function initFromFiles(
  paths: readonly string[],
  out: string,
  options: Omit<InitOptions, Role | 'out'> = {},
): Promise<Initialised> {
  const roles = await Promise.all(paths.map(roleOf));
  const byRole = groupBy(paths, (path) => roles[paths.indexOf(path)]);
  for (const [role, files] of byRole) {
    if (files.length > 1)
      throw InputError.of(
        `More than one file looks like the ${role}: ${files.map((file) => basename(file)).join(', ')}`,
        'Give one schedule, one layout and one table of stands at most',
      );
  }
  const [layout, schedule, stands] = (['layout', 'schedule', 'stands'] as const).map(
    (role) => byRole.get(role)?.[0],
  );
  // One workbook may hold the flights beside the stands.
  if (!layout && !schedule) return initScenario({ ...options, out, schedule: stands });
  return initScenario({ ...options, out, layout, schedule, stands });
}
