import {
  bestRows,
  findTables,
  normalise,
  openFile,
  type FaultLog,
  type Row,
  type Source,
  type TableSpec,
} from '@standplan/tables';

const REMARK = /^(note|comment|remark|description)/;

/**
 * Reads a table of rules, and names any column that it does not know. In a schedule such a column
 * does no harm, but a misspelt condition would make its rule hold for every stay.
 */
export async function readRuleTable<Column extends string>(
  source: Source,
  spec: TableSpec<Column>,
  log: FaultLog,
  otherColumns: 'refuse' | 'warn' = 'refuse',
): Promise<Row<Column>[]> {
  const open = await openFile(source, log);
  const tables = open && (await findTables(open, spec, log));
  const rows = tables && bestRows(tables, spec, log);
  if (!rows) return [];
  const [{ place, header, body, columns }] = tables;
  const known = new Set(columns.values());
  header.cells.forEach((heading, index) => {
    if (
      !heading ||
      known.has(index) ||
      REMARK.test(normalise(heading)) ||
      !body.some(({ cells }) => cells[index])
    )
      return;
    log[otherColumns === 'warn' ? 'warn' : 'add']({
      file: place,
      row: header.line,
      problem: `"${heading}" is not a column of this table`,
      cure: `Name it one of ${spec.columns.join(', ')}, or begin its name with "note" if it is not to be read`,
    });
  });
  return rows;
}
