import { metres, type Layout, type LayoutEdge, type LayoutNode } from '@standplan/domain';
import type { FaultLog } from '../fault-log';
import { Row, withoutRepeats } from '../table/row';

const NEEDED_FIELDS = {
  nodes: ['node_id', 'name', 'specification'],
  edges: ['start_node', 'end_node', 'directed', 'length'],
};

function readSection(
  file: string,
  lines: string[],
  name: keyof typeof NEEDED_FIELDS,
  log: FaultLog,
): Row[] | undefined {
  const rows: Row[] = [];
  let inside = false;
  let columns: Map<string, number> | undefined;
  for (const [index, line] of lines.entries()) {
    const [marker, ...cells] = line.split(';').map((cell) => cell.trim());
    if (marker.startsWith('%SECTION')) inside = cells.at(0)?.toLowerCase() === name;
    else if (!inside || !cells.some(Boolean)) continue;
    else if (marker === '%FIELDS%')
      columns = new Map(cells.map((cell, i) => [cell.toLowerCase(), i]));
    else if (marker === '' && columns) rows.push(new Row(file, index + 1, columns, cells, log));
  }
  const missing = NEEDED_FIELDS[name].filter((field) => !columns?.has(field));
  if (missing.length === 0) return rows;
  log.add({
    file,
    problem: columns
      ? `the ${name} section lacks ${missing.join(', ')}`
      : `there is no ${name} section with a %FIELDS% line`,
    cure: 'Give a layout in the GM format (see docs/file-formats.md)',
  });
  return undefined;
}

function readNodes(rows: Row[]): LayoutNode[] {
  const standOf = (row: Row) =>
    (row.text('specification').toLowerCase() === 'gate' && row.text('name')) || undefined;
  const unique = withoutRepeats(rows, (row) => `node "${row.text('node_id')}"`);
  withoutRepeats(unique, (row) => (standOf(row) ? `gate "${row.text('name')}"` : ''));
  return unique.map((row) => ({
    id: row.required('node_id'),
    x: row.text('x') ? row.decimal('x') : 0,
    y: row.text('y') ? row.decimal('y') : 0,
    stand: standOf(row),
  }));
}

function readEdge(row: Row, nodeIds: ReadonlySet<string>): LayoutEdge {
  const [from, to] = ['start_node', 'end_node'].map((field) => {
    const id = row.text(field);
    if (!nodeIds.has(id))
      row.fault(`${field} "${id}" is an unknown node`, 'Correct the id, or add that node');
    return id;
  });
  const length = row.decimal('length');
  if (length < 0) row.fault(`the length ${length} is negative`, 'Give the length in metres');
  return {
    from,
    to,
    length: metres(Math.abs(length)),
    oneWay: row.choice('directed', ['0', '1']) === '1',
    runway: row.text('specification').toLowerCase() === 'runway',
    maxWingspan: row.text('max_wingspan') ? metres(row.decimal('max_wingspan')) : undefined,
    name: row.text('name') || undefined,
  };
}

/** Reads the ground-movement (GM) text format. Undefined once a fault is logged. */
export function readGm(file: string, text: string, log: FaultLog): Layout | undefined {
  const faultsBefore = log.faults.length;
  const lines = text.split('\n');
  const nodeRows = readSection(file, lines, 'nodes', log);
  const edgeRows = nodeRows && readSection(file, lines, 'edges', log);
  if (!nodeRows || !edgeRows) return undefined;
  const nodes = readNodes(nodeRows);
  const ids = new Set(nodes.map((node) => node.id));
  const edges = edgeRows.map((row) => readEdge(row, ids));
  return log.faults.length === faultsBefore ? { nodes, edges } : undefined;
}
