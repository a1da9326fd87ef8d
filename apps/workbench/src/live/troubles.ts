import { rulesBrokenAt } from '@standplan/analysis';
import { periodName, PlanView } from '@standplan/domain';
import type { Project } from '../server/project';

/** What whoever runs a day without the page must be told: what no decision has mended, and is at hand. */
export function troublesOf({ open, live, filesChanged, trouble }: Project): string[] {
  const { scenario, plan, now = -Infinity } = open.day();
  const view = PlanView.of(scenario, plan);
  const soon = now + (open.record.run?.freezeMinutes ?? 0);
  const isAtHand = ({ periods = [] }: { periods?: readonly { from: number }[] }) =>
    periods.every(({ from }) => from <= soon);
  return [
    trouble,
    live.failure && `${live.status?.failure ?? ''} Updates are still kept, and it is tried again.`,
    ...filesChanged.map((file) => `${file} has changed. Start again to read it.`),
    ...open.record.aside.filter(({ isFile }) => isFile).map(({ reason }) => reason),
    ...rulesBrokenAt(view, now)
      .filter(isAtHand)
      .map(({ message }) => `${message}, and no stand can change for it.`),
    ...view.periods
      .filter(({ stand, until }) => !stand && until > now)
      .map((period) => `${periodName(period)} has no stand.`),
  ].filter((text) => typeof text === 'string');
}
