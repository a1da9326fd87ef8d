import { describeStands, plural, type ReplanRecord } from '@standplan/domain';
import { firstFew, table } from './text';

const MAX_CHANGES_SHOWN = 40;

export function describeReplan({ changes, alerts, frozen }: ReplanRecord): string[] {
  const moved = changes.filter(({ kind }) => kind === 'moved').length;
  const rows = changes
    .slice(0, MAX_CHANGES_SHOWN)
    .map(({ id, name = id, kind, from, to, reason }) => [
      name,
      kind === 'new' ? 'new' : describeStands(from),
      kind === 'cancelled' ? 'cancelled' : describeStands(to),
      reason,
    ]);
  const gates = changes
    .flatMap(({ id, flights = [] }) => flights.filter(({ name }) => name !== id))
    .map(({ kind, name, from, to }) => {
      const verb = kind === 'arrival' ? 'arrives on' : 'leaves from';
      return `${name} now ${verb} ${to ? `stand ${to}` : 'no stand'}, not ${from ?? 'none'}.`;
    });
  const more = changes.length - rows.length;
  return [
    `${changes.length > 0 ? `${plural(moved, 'stay')} moved` : alerts.length > 0 ? 'No stand changes' : 'Nothing changes'}. Too late to move, or pinned: ${frozen}.`,
    ...(rows.length > 0 ? table([['Stay', 'From', 'To', 'Why'], ...rows], [0, 3]) : []),
    ...(more > 0 ? [`… and ${more} more; changes.csv has them all.`] : []),
    ...firstFew(gates, 'changes.csv has them all'),
    ...(alerts.length > 0
      ? ['', 'Alerts, to be settled by hand:', ...alerts.map(({ message }) => `  ${message}`)]
      : []),
    '',
  ];
}
