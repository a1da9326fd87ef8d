import { folderWith, FOUR_STANDS_FILES, lines } from '@standplan/testing';
import { join } from 'node:path';
import { loadScenario, type LoadOptions } from '../load-scenario';

const STANDS = lines(
  'stand,terminal,kind,max_size,groups,provides',
  '1,T,contact,4,West,',
  '2,T,contact,4,West,wash',
  '3,T,contact,5,,',
  '4,U,remote,5,,',
);

/** The four-stand airport, on Thursday 15 January 2026, with one table under the scenario's `key`. */
export function loadTable(key: string, rows: string[], options?: LoadOptions, settings = {}) {
  const folder = folderWith({
    ...FOUR_STANDS_FILES,
    'scenario.json': { ...FOUR_STANDS_FILES['scenario.json'], [key]: 'table.csv', ...settings },
    'stands.csv': STANDS,
    'table.csv': lines(...rows),
  });
  return loadScenario(join(folder, 'scenario.json'), options);
}
