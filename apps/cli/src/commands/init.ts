import { describeFault, InputError } from '@standplan/domain';
import { initScenario, type InitOptions } from '@standplan/drafting';
import { wholeNumberFrom } from '@standplan/service';
import { Command } from 'commander';
import { join } from 'node:path';
import { withImportOptions } from '../options/import-options';

/** As a shell needs it. */
const quoted = (path: string) => (/^[\w./:\\-]+$/.test(path) ? path : `"${path}"`);

async function init(options: InitOptions): Promise<void> {
  const { scenarioFile, files, found, notes, faults } = await initScenario(options);
  const lines = [
    ...found,
    ...(notes.length > 0 ? ['', 'Guessed or left out:'] : []),
    ...notes.map((note) => `  - ${describeFault(note)}`),
    '',
    `Wrote ${files.join(', ')} to ${options.out}`,
  ];
  console.log(lines.join('\n'));
  if (faults.length > 0) {
    console.log('Before it can be planned, mend this:');
    throw new InputError(faults);
  }
  const out = quoted(join(options.out, 'out'));
  console.log(`Next: standplan plan ${quoted(scenarioFile)} --out ${out} --time-limit 20`);
}

export const initCommand = () =>
  withImportOptions(
    new Command('init')
      .description('write a scenario from a layout, a schedule or both')
      .option(
        '--layout <file>',
        'OpenStreetMap (XML, Overpass JSON, GeoJSON), apt.dat, GM or our own GeoJSON',
      )
      .option('--schedule <file>', 'CSV, xlsx or SSIM; without it, a synthetic day is made up')
      .option('--stands <file>', 'a table of stands to use, rather than a draft')
      .requiredOption('--out <folder>', 'where to write the scenario')
      .option('--force', 'replace files that are in that folder')
      .option('--seed <n>', 'another synthetic day', wholeNumberFrom(0)),
  ).action(init);
