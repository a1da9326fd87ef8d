import { MOVEMENT_KINDS, movementLabel, seconds, type Delay, type Route } from '@standplan/domain';
import { FaultLog, formatCsv, readTable } from '@standplan/tables';

const COLUMNS = ['id', 'movement', 'nodes', 'seconds'] as const;

/** Nothing is rounded away, so the file scores exactly as the routes did. */
const formatSeconds = (value: number) =>
  Number.isInteger(value) ? value.toFixed(1) : String(value);

export function formatRoutes(routes: readonly Route[], delays: readonly Delay[] = []): string {
  const delayOf = new Map(delays.map((delay) => [movementLabel(delay), delay]));
  const rows = routes.map((route) => {
    const delay = delayOf.get(movementLabel(route));
    return [
      route.stay,
      route.kind,
      route.nodes.join('|'),
      route.seconds.map(formatSeconds).join('|'),
      delay?.seconds ?? 0,
      delay?.causedBy.map(movementLabel).join('|'),
      delay?.runsInto && `still on its stand when ${delay.runsInto} is due`,
    ];
  });
  return formatCsv([[...COLUMNS, 'delay_seconds', 'delayed_by', 'note'], ...rows]);
}

export async function readRoutes(file: string): Promise<Route[]> {
  const log = new FaultLog();
  const rows = await readTable(
    { file },
    { columns: COLUMNS, required: COLUMNS.map((column) => [column]) },
    log,
  );
  const routes = (rows ?? []).map((row) => ({
    stay: row.required('id'),
    kind: row.choice('movement', MOVEMENT_KINDS),
    nodes: row.list('nodes'),
    seconds: row.list('seconds').map((time) => seconds(row.decimal('seconds', time))),
  }));
  log.throwIfAny();
  return routes;
}
