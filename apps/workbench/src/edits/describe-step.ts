import { makeAStay, TIME_FACTS, type Facts } from '@standplan/analysis';
import { FLIGHT_KINDS, stayName, type Stay } from '@standplan/domain';
import { TERM_LABELS, type Clock } from '@standplan/views';
import { RULE_LABELS } from './rule-labels';
import type { NewPlan, Step } from './step';

const SOURCES: Record<NewPlan['source'], string> = {
  planned: 'Planned',
  replanned: 'Replanned',
  recorded: 'Took the recorded stands',
  file: 'Opened a plan from a file',
};

const labelOf = (labels: Partial<Record<string, string>>, name: string) => labels[name] ?? name;

function describeFacts(name: string, facts: Facts, clock: Clock): string {
  if (makeAStay(facts)) return `Added ${name}`;
  const cancelled = FLIGHT_KINDS.filter((kind) => facts[`${kind}Cancelled`]);
  if (cancelled.length > 0)
    return `Cancelled ${cancelled.length === 1 ? `the ${cancelled[0]} of ` : ''}${name}`;
  const told = [
    ...TIME_FACTS.map(
      (fact) =>
        facts[fact] !== undefined &&
        `${fact} ${facts[fact] ? clock.time(facts[fact]) : 'taken back'}`,
    ),
    facts.aircraft &&
      (facts.aircraft.type ? `type ${facts.aircraft.type}` : `size ${facts.aircraft.size}`),
    facts.registration,
  ].filter(Boolean);
  return told.length > 0 ? `Changed ${name}: ${told.join(', ')}` : `Reinstated ${name}`;
}

export function describeStep(step: Step, clock: Clock, stays: readonly Stay[]): string {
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
    case 'flight':
      return describeFacts(who(step), step.facts, clock);
    case 'stand':
      return `Edited stand ${step.stand}`;
    case 'settings':
      return `Set ${[
        ...Object.entries(step.rules).map(
          ([name, value]) => `"${labelOf(RULE_LABELS, name)}" to ${value ?? 'none'}`,
        ),
        ...Object.entries(step.weights).map(
          ([name, value]) => `the weight of "${labelOf(TERM_LABELS, name)}" to ${value}`,
        ),
      ].join(', ')}`;
    case 'rule':
      return `Added the rule "${step.rule.name}"`;
    case 'dropRule':
      return `Removed the rule "${step.name}"`;
    case 'several':
      return step.title;
    case 'now':
      return step.at === null
        ? 'Cleared the time of day'
        : `Set the time to ${clock.dayAndTime(step.at)}`;
  }
}
