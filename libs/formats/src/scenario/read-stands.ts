import { STAND_KINDS, type Stand } from '@standplan/domain';
import type { FaultLog } from '../fault-log';
import { readTable } from '../table/read-table';
import { withoutRepeats } from '../table/row';
import type { Source } from '../text/read-text';
import type { Located } from './located';

const STANDS = {
  columns: [
    'stand',
    'terminal',
    'kind',
    'max_size',
    'allow_types',
    'deny_types',
    'deny_sizes',
    'blocks',
    'groups',
    'provides',
  ],
  required: [['stand'], ['max_size']],
} as const;

export async function readStands(
  source: Source,
  log: FaultLog,
): Promise<Located<Stand>[] | undefined> {
  const rows = await readTable(source, STANDS, log);
  if (!rows) return undefined;
  if (rows.length === 0) {
    log.add({
      file: source.file,
      problem: 'there are no stands',
      cure: 'Add a row for each stand',
    });
    return undefined;
  }
  return withoutRepeats(rows, (row) => row.text('stand') && `stand "${row.text('stand')}"`).map(
    (row) => ({
      row,
      value: {
        name: row.required('stand'),
        terminal: row.text('terminal'),
        kind: row.choice('kind', STAND_KINDS, 'contact'),
        maxSize: row.size('max_size'),
        allowTypes: row.list('allow_types').map((type) => type.toUpperCase()),
        denyTypes: row.list('deny_types').map((type) => type.toUpperCase()),
        denySizes: row.list('deny_sizes').map((size) => row.size('deny_sizes', size)),
        blocks: row.list('blocks'),
        groups: [...new Set(row.list('groups'))],
        provides: row.list('provides'),
      },
    }),
  );
}
