import { describeFault, InputError, stayName, byOnBlock, type Minutes } from '@standplan/domain';
import { loadScenario } from '@standplan/scenarios';
import { SCHEDULE, withColumnNames } from '@standplan/schedules';
import { FaultLog, findTables, openFile } from '@standplan/tables';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { ImportChoices, ImportPreview } from '../protocol';
import { copyOf, forPage, keepDropped, type Upload } from './dropped-files';

const STAYS_SHOWN = 6;

/** The headings of the file that looks most like a schedule, and what each is taken for. */
async function columnsOf(paths: readonly string[], { column, sheet, encoding }: ImportChoices) {
  const tables = [];
  for (const file of paths) {
    const log = new FaultLog();
    const open = await openFile({ file, sheet, encoding, columns: withColumnNames(column) }, log);
    tables.push(...((open && (await findTables(open, SCHEDULE, log))) ?? []));
  }
  const table = tables.sort((a, b) => b.score - a.score).at(0);
  const taken = new Map([...(table?.columns ?? [])].map(([name, index]) => [index, name]));
  return (table?.header.cells ?? [])
    .map((heading, index) => ({
      heading,
      example: table?.body.at(0)?.cells[index] ?? '',
      readAs: taken.get(index),
    }))
    .filter(({ heading }) => heading);
}

/** What raw files would be read as. Nothing is kept. */
export async function previewOf(
  uploads: readonly Upload[],
  choices: ImportChoices,
): Promise<ImportPreview> {
  const folder = await mkdtemp(join(tmpdir(), 'standplan-'));
  const columns = () =>
    columnsOf(
      uploads.map(({ name }) => copyOf(name, folder)),
      choices,
    );
  try {
    const source = await keepDropped(uploads, folder, choices);
    const { scenario, timeZone } = await loadScenario(join(folder, source.file), {
      frozenPins: true,
    });
    const stays = scenario.stays.toSorted(byOnBlock);
    const time = (at: Minutes) => timeZone.format(at).replace('T', ' ');
    return {
      columns: await columns(),
      faults: [],
      read: {
        notes: source.notes,
        zone: timeZone.name,
        stands: scenario.stands.length,
        stays: stays.length,
        days: [...new Set(stays.map(({ onBlock }) => time(onBlock).slice(0, 10)))],
        sample: stays
          .slice(0, STAYS_SHOWN)
          .map((stay) => [
            stayName(stay),
            stay.aircraftType || `size ${stay.size}`,
            time(stay.onBlock),
            time(stay.offBlock),
          ]),
      },
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      columns: await columns(),
      faults: error.faults.slice(0, 10).map((fault) => describeFault(forPage(fault, folder))),
    };
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
