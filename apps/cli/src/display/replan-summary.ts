import { describeItinerary, plural, type ReplanRecord } from '@standplan/domain';
import { table } from './text';

const MAX_CHANGES_SHOWN = 40;

export function describeReplan({ changes, alerts, frozen }: ReplanRecord): string[] {
  const moved = changes.filter(({ kind }) => kind === 'moved').length;
  const rows = changes
    .slice(0, MAX_CHANGES_SHOWN)
    .map(({ id, kind, from, to, reason }) => [
      id,
      kind === 'new' ? 'new' : describeItinerary(from),
      kind === 'cancelled' ? 'cancelled' : describeItinerary(to),
      reason,
    ]);
  const more = changes.length - rows.length;
  return [
    `${changes.length === 0 ? 'Nothing changes' : `${plural(moved, 'stay')} moved`}. Too late to move, or pinned: ${frozen}.`,
    ...(rows.length > 0 ? table([['Stay', 'From', 'To', 'Why'], ...rows], [0, 3]) : []),
    ...(more > 0 ? [`… and ${more} more; changes.csv has them all.`] : []),
    ...(alerts.length > 0
      ? [
          '',
          'To be settled by hand, as these aircraft can no longer move:',
          ...alerts.map(({ message }) => `  ${message}`),
        ]
      : []),
    '',
  ];
}
