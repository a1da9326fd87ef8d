import type { StandUse } from '@standplan/domain';
import type { FaultLog } from '../fault-log';
import { readTable } from '../table/read-table';
import { withoutRepeats } from '../table/row';
import type { Source } from '../text/read-text';
import type { Located } from './located';

const HISTORY = {
  columns: ['airline', 'stand', 'count'],
  required: [['airline'], ['stand'], ['count']],
} as const;

export async function readHistory(source: Source, log: FaultLog): Promise<Located<StandUse>[]> {
  const rows = (await readTable(source, HISTORY, log)) ?? [];
  return withoutRepeats(
    rows,
    (row) => `count for "${row.text('airline')}" on stand "${row.text('stand')}"`,
  ).map((row) => ({
    row,
    value: {
      airline: row.text('airline'),
      stand: row.required('stand'),
      count: row.count('count'),
    },
  }));
}
