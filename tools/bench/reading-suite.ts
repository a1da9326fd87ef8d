import { throwIfAny } from '@standplan/domain';
import { draftSchedule } from '@standplan/drafting';
import { readAirport } from '@standplan/layouts';
import { FaultLog } from '@standplan/tables';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { LAYOUT_FILES, SCHEDULE_FILES, type FileMaker } from './reading-files';
import { printHeader, printRow, secs, type Targets } from './report';

const GROWTH = 8;
/** Quadratic work would show as 8. Indexes, sorting and memory add a little to 1. */
const LINEAR_ENOUGH = 1.5;
const RUNS = 3;

/** Reads a file, and says how many stands or stays it has. */
type Reader = (file: string, log: FaultLog) => Promise<number | undefined>;

const readStands: Reader = async (file, log) =>
  (await readAirport({ file }, undefined, log))?.layout.nodes.filter(({ stand }) => stand).length;

const readStays: Reader = async (file, log) =>
  (await draftSchedule(file, { timeZone: 'UTC', airport: 'HUB' }, log))?.stays.length;

/**
 * CPU seconds for one reading, the least of a few runs. A run of a small file has several readings:
 * one alone would end before its garbage has to be collected.
 */
async function timeOf(
  file: string,
  count: number,
  read: Reader,
  readings: number,
): Promise<number> {
  let least = Infinity;
  for (let run = 0; run < RUNS; run++) {
    const before = process.cpuUsage();
    for (let reading = 0; reading < readings; reading++) {
      const log = new FaultLog();
      const found = await read(file, log);
      throwIfAny(log.faults);
      if (found !== count) throw new Error(`Read ${found ?? 0} of ${count} from ${file}`);
    }
    const { user, system } = process.cpuUsage(before);
    least = Math.min(least, (user + system) / 1e6 / readings);
  }
  return least;
}

/** Reading time against size, for every format of layout and of schedule. */
export async function reading(targets: Targets): Promise<void> {
  printHeader(
    'Reading',
    'format',
    'small',
    'time',
    `${GROWTH} times that`,
    'time for each, large ÷ small',
  );
  const folder = await mkdtemp(join(tmpdir(), 'standplan-reading-'));
  const file = join(folder, 'input');
  const measure = async (make: FileMaker, count: number, read: Reader, readings: number) => {
    await writeFile(file, await make(count, file));
    return timeOf(file, count, read, readings);
  };
  const kinds = [
    [LAYOUT_FILES, 600, 'stands', readStands],
    [SCHEDULE_FILES, 4000, 'stays', readStays],
  ] as const;
  let worst = { name: '', ratio: 0 };
  try {
    for (const [makers, count, unit, read] of kinds) {
      for (const [name, make] of Object.entries(makers)) {
        // The large file goes first, so that the small one is read by code as warm.
        const large = await measure(make, GROWTH * count, read, 1);
        const small = await measure(make, count, read, GROWTH);
        const ratio = large / small / GROWTH;
        printRow(name, `${count} ${unit}`, secs(small), secs(large), ratio.toFixed(2));
        if (ratio > worst.ratio) worst = { name, ratio };
      }
    }
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
  targets.add(
    'reading any format',
    `linear: at most ${LINEAR_ENOUGH} times the time for each stand or stay, at ${GROWTH} times the size`,
    `${worst.ratio.toFixed(2)} at worst (${worst.name})`,
    worst.ratio <= LINEAR_ENOUGH,
  );
}
