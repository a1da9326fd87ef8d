import { MOVEMENT_KINDS, seconds, type Route } from '@standplan/domain';
import { stringify } from 'csv-stringify/sync';
import { FaultLog } from '../fault-log';
import { readTable } from '../table/read-table';

const COLUMNS = ['id', 'movement', 'nodes', 'seconds'] as const;

/** Nothing is rounded away, so the file scores exactly as the routes did. */
const formatSeconds = (value: number) => (Number.isInteger(value) ? value.toFixed(1) : String(value));

export function formatRoutes(routes: readonly Route[]): string {
  const rows = routes.map((route) => [route.stay, route.kind, route.nodes.join('|'), route.seconds.map(formatSeconds).join('|')]);
  return stringify([[...COLUMNS], ...rows]);
}

export async function readRoutes(file: string): Promise<Route[]> {
  const log = new FaultLog();
  const rows = await readTable({ file }, { columns: COLUMNS, required: COLUMNS.map((column) => [column]) }, log);
  const routes = (rows ?? []).map((row) => ({
    stay: row.required('id'),
    kind: row.choice('movement', MOVEMENT_KINDS),
    nodes: row.list('nodes'),
    seconds: row.list('seconds').map((time) => seconds(row.decimal('seconds', time))),
  }));
  log.throwIfAny();
  return routes;
}
