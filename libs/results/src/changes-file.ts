import {
  changesStand,
  describeStands,
  FLIGHT_KINDS,
  type Change,
  type FlightChange,
  type FlightKind,
  type ReplanRecord,
} from '@standplan/domain';
import { resultRows, type Columns, type ResultCell } from './result-table';

type Item = Pick<Change, 'id' | 'name' | 'reason' | 'flights'> &
  Partial<Pick<Change, 'from' | 'to'>> & { readonly kind: string };

function flightColumns(kind: FlightKind): Columns<Item> {
  const cell = (cellOf: (change: FlightChange) => string | null) => (item: Item) => {
    const change = item.flights?.find((flight) => flight.kind === kind && flight.name !== item.id);
    return change && (cellOf(change) ?? 'none');
  };
  return {
    [`${kind}_flight`]: cell(({ name }) => name),
    [`${kind}_from`]: cell(({ from }) => from),
    [`${kind}_to`]: cell(({ to }) => to),
  };
}

/** What must be done by hand comes first. A numbered flight's columns are filled if its passengers must be told. */
export const changeRows = ({ changes, alerts }: Omit<ReplanRecord, 'frozen'>): ResultCell[][] =>
  resultRows<Item>(
    [
      ...alerts.map(({ stays, message }) => ({
        id: stays.join('|'),
        kind: 'alert',
        reason: message,
      })),
      ...changes.filter(changesStand),
    ],
    {
      id: ({ id }) => id,
      change: ({ kind }) => kind,
      from: ({ from }) => from && describeStands(from),
      to: ({ to }) => to && describeStands(to),
      reason: ({ reason }) => reason,
    },
    {
      flights: ({ id, name }) => (name === id ? undefined : name),
      ...Object.fromEntries(FLIGHT_KINDS.flatMap((kind) => Object.entries(flightColumns(kind)))),
    },
  );
