import {
  MOVEMENT_KINDS,
  movementLabel,
  ownerOf,
  seconds,
  type Delay,
  type MovementId,
  type Route,
} from '@standplan/domain';
import { FaultLog, readTable } from '@standplan/tables';
import { resultRows, type ResultCell } from './result-table';

const COLUMNS = ['id', 'movement', 'nodes', 'seconds'] as const;

/** Nothing is rounded away, so the file scores exactly as the routes did. */
const formatSeconds = (value: number) =>
  Number.isInteger(value) ? value.toFixed(1) : String(value);

/** `nameOf` gives what people call the aircraft on a route. */
export function routeRows(
  routes: readonly Route[],
  delays: readonly Delay[],
  nameOf: (movement: MovementId) => string,
): ResultCell[][] {
  const delayOf = new Map(delays.map((delay) => [movementLabel(delay), delay]));
  return resultRows(
    routes.map((route) => ({ ...route, delay: delayOf.get(movementLabel(route)) })),
    {
      id: ({ stay }) => stay,
      movement: ({ kind }) => kind,
      nodes: ({ nodes }) => nodes.join('|'),
      seconds: (route) => route.seconds.map(formatSeconds).join('|'),
      delay_seconds: ({ delay }) => delay?.seconds ?? 0,
      delayed_by: ({ delay }) => delay?.causedBy.map(movementLabel).join('|'),
      note: ({ delay }) =>
        delay?.runsInto &&
        `still on its stand when ${nameOf({ stay: delay.runsInto, kind: 'arrival' })} is due`,
    },
    {
      flight: (route) => [nameOf(route)].find((name) => name.split(' ')[0] !== ownerOf(route.stay)),
    },
  );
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
