import { rulesBrokenAt } from '@standplan/analysis';
import { periodName, PlanView } from '@standplan/domain';
import type { Project } from '../server/project';

/** What whoever runs a day without the page must be told: what has failed, and what no decision could mend. */
export function troublesOf({ open, live, filesChanged, trouble }: Project): string[] {
  const { scenario, plan, now = -Infinity } = open.day();
  const view = PlanView.of(scenario, plan);

  return [
    trouble,
    live.failure && `${live.status?.failure ?? ''} Updates are still kept, and it is tried again.`,
    ...filesChanged.map((file) => `${file} has changed. Start again to read it.`),
    ...open.record.aside.filter(({ isFile }) => isFile).map(({ reason }) => reason),
    ...rulesBrokenAt(view, now)
      .filter(({ stays }) => stays.some((id) => live.dispatcher.isLeftAsItIs(id)))
      .map(({ message }) => `${message}, and no change can mend that now.`),
    ...view.periods
      .filter(({ stand, until }) => !stand && until > now)
      .map((period) => `${periodName(period)} has no stand.`),
  ].filter((text) => typeof text === 'string');
}
