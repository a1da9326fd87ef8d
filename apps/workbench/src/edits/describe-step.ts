import { stayName, type Scenario } from '@standplan/domain';
import type { Clock } from '@standplan/views';
import type { NewPlan, Step } from './step';

const SOURCES: Record<NewPlan['source'], string> = {
  planned: 'Planned',
  replanned: 'Replanned',
  recorded: 'Took the recorded stands',
  file: 'Opened a plan from a file',
};

export function describeStep(step: Step, clock: Clock, { stays }: Scenario): string {
  const who = ({ stay, parts }: { stay: string; parts?: readonly string[] }) => {
    const name = stayName(stays.find(({ id }) => id === stay) ?? { id: stay });
    return parts ? `${name} (${parts.join(' and ')})` : name;
  };
  switch (step.type) {
    case 'plan':
      return SOURCES[step.source];
    case 'move':
      return `Moved ${who(step)} to stand ${step.stand}`;
    case 'pin':
      return `Pinned ${who(step)}`;
    case 'unpin':
      return `Unpinned ${who(step)}`;
    case 'retime':
      return `Retimed ${who(step)} to ${clock.period(step.onBlock, step.offBlock)}`;
    case 'close':
      return `Closed stand ${step.stand}, ${clock.period(step.from, step.until)}`;
    case 'reopen':
      return `Reopened stand ${step.stand}`;
    case 'now':
      return step.at === null
        ? 'Cleared the time of day'
        : `Set the time to ${clock.dayAndTime(step.at)}`;
  }
}
