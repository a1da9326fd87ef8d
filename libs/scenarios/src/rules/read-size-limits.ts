import { getOrCreate, type SizeLimit, type Stand } from '@standplan/domain';
import { readTable, type FaultLog, type Source } from '@standplan/tables';
import { standsIn } from './stand-names';

const COLUMNS = ['stand', 'from_size', 'limits', 'to_size'] as const;

/** By the stand that has the large aircraft. */
export async function readSizeLimits(
  source: Source,
  stands: readonly Stand[],
  log: FaultLog,
): Promise<ReadonlyMap<string, readonly SizeLimit[]>> {
  const limits = new Map<string, SizeLimit[]>();
  const spec = { columns: COLUMNS, required: COLUMNS.map((column) => [column]) };
  for (const row of (await readTable(source, spec, log)) ?? []) {
    const [own, neighbours] = (['stand', 'limits'] as const).map((column) =>
      row.required(column) ? standsIn(row, column, stands) : [],
    );
    const fromSize = row.size('from_size');
    // Zero leaves the neighbour no room at all.
    const maxSize = /^0+([.,]0+)?$/.test(row.text('to_size')) ? 0 : row.size('to_size');
    if (own.length === 1 && neighbours.length === 1 && own[0] === neighbours[0])
      row.fault(`stand ${own[0]} limits itself`, 'Name its neighbour under limits');
    for (const name of own) {
      getOrCreate(limits, name, () => []).push(
        ...neighbours
          .filter((stand) => stand !== name)
          .map((stand) => ({ fromSize, stand, maxSize })),
      );
    }
  }
  return limits;
}
