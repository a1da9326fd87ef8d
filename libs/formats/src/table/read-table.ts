import type { FaultLog } from '../fault-log';
import { readText, type Source } from '../text/read-text';
import { DELIMITERS, previewCsv, readCsv, type RawRow } from './read-csv';
import { Row } from './row';

export interface TableSpec<Column extends string> {
  readonly columns: readonly Column[];
  /** Of each list, at least one column must be there. */
  readonly required: readonly (readonly Column[])[];
}

/** How far down the header may be, below titles and notes. */
const HEADER_SEARCH_ROWS = 30;

const normalise = (heading: string) => heading.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

function columnsIn<Column extends string>({ cells }: RawRow, spec: TableSpec<Column>) {
  return cells.map((cell) => spec.columns.find((column) => normalise(column) === normalise(cell)));
}

/** The delimiter and line that give the most known column names. */
function findHeader<Column extends string>(text: string, spec: TableSpec<Column>) {
  let best = { delimiter: DELIMITERS[0], line: 1, known: 0 };
  for (const delimiter of DELIMITERS) {
    for (const row of previewCsv(text, delimiter, HEADER_SEARCH_ROWS)) {
      const known = new Set(columnsIn(row, spec).filter(Boolean)).size;
      if (known > best.known) best = { delimiter, line: row.line, known };
    }
  }
  return best;
}

function indexColumns<Column extends string>(
  file: string,
  header: RawRow,
  spec: TableSpec<Column>,
  log: FaultLog,
) {
  const faultsBefore = log.faults.length;
  const fault = (problem: string, cure: string) =>
    log.add({ file, row: header.line, problem, cure });
  const columns = new Map<string, number>();
  columnsIn(header, spec).forEach((column, index) => {
    if (!column) return;
    if (columns.has(column))
      fault(`the column ${column} is there twice`, 'Rename or delete one of the two');
    columns.set(column, index);
  });
  for (const choices of spec.required.filter(
    (list) => !list.some((column) => columns.has(column)),
  )) {
    const found = header.cells.filter(Boolean).join(', ').slice(0, 200) || 'nothing';
    fault(
      `the column ${choices.join(' or ')} is missing`,
      `Add it to the header, which has: ${found}`,
    );
  }
  return log.faults.length === faultsBefore ? columns : undefined;
}

/** The rows below the header, less empty ones; undefined when the file as a whole is unusable. */
export async function readTable<Column extends string>(
  source: Source,
  spec: TableSpec<Column>,
  log: FaultLog,
): Promise<Row<Column>[] | undefined> {
  const { file } = source;
  const text = await readText(source, log);
  if (text === undefined) return undefined;
  const { delimiter, line } = findHeader(text, spec);
  const raw = readCsv(file, text, delimiter, log);
  if (!raw) return undefined;
  const header = raw.find((row) => row.line === line) ?? { line, cells: [] };
  const columns = indexColumns(file, header, spec, log);
  if (!columns) return undefined;

  return raw
    .filter((row) => row.line > line && row.cells.some(Boolean))
    .map(({ line, cells }) => {
      const row = new Row<Column>(file, line, columns, cells, log);
      if (cells.slice(header.cells.length).some(Boolean)) {
        row.fault(
          'the row has more cells than the header',
          'Join lists with |, and quote a cell that holds the delimiter',
        );
      }
      return row;
    });
}
