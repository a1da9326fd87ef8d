import { describeItinerary, type ReplanRecord } from '@standplan/domain';
import type { Cell } from '@standplan/tables';

/** What must be done by hand comes first. */
export const changeRows = ({ changes, alerts }: ReplanRecord): Cell[][] => [
  ['id', 'change', 'from', 'to', 'reason'],
  ...alerts.map(({ stays, message }) => [stays.join('|'), 'alert', undefined, undefined, message]),
  ...changes.map(({ id, kind, from, to, reason }) => [
    id,
    kind,
    describeItinerary(from),
    describeItinerary(to),
    reason,
  ]),
];
