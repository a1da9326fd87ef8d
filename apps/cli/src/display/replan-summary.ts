import { describeStands, plural, type Change, type ReplanRecord } from '@standplan/domain';
import { firstFew, table } from './text';

const MAX_CHANGES_SHOWN = 40;

export function describeReplan({ changes, alerts, frozen }: ReplanRecord): string[] {
  const counted = (kind: Change['kind']) => changes.filter((each) => each.kind === kind).length;
  const [moved, retimed] = [counted('moved'), counted('retimed')];
  const what = `${plural(moved, 'stay')} moved${retimed > 0 ? `, and the tows of ${plural(retimed, 'stay')} retimed` : ''}`;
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
      const where = to ? `${verb} stand ${to}` : 'has no stand';
      return `${name} now ${where}${from ? `, in place of ${from}` : ''}.`;
    });
  const more = changes.length - rows.length;
  return [
    `${changes.length > 0 ? what : alerts.length > 0 ? 'No stand changes' : 'Nothing changes'}. Too late to move, or pinned: ${frozen}.`,
    ...(rows.length > 0 ? table([['Stay', 'From', 'To', 'Why'], ...rows], [0, 3]) : []),
    ...(more > 0 ? [`… and ${more} more; result.json has them all.`] : []),
    ...firstFew(gates, 'changes.csv has them all'),
    ...(alerts.length > 0
      ? ['', 'Alerts, to be settled by hand:', ...alerts.map(({ message }) => `  ${message}`)]
      : []),
    '',
  ];
}
