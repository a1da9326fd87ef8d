import { makeAStay, type Recorded } from '@standplan/analysis';
import {
  DEFAULT_RULES,
  MAX_SIZE,
  PERIOD_KINDS,
  type Rules,
  type Scenario,
  type Stand,
  type Stay,
} from '@standplan/domain';
import type { Step, Taken } from './step';

type Of<Type> = Extract<Step, { type: Type }>;

function unpinned(stay: Stay, { parts }: Of<'unpin'>): Stay {
  const left = PERIOD_KINDS.filter((kind) => stay.pins?.[kind] && parts?.includes(kind) === false);
  const pins = Object.fromEntries(left.map((kind) => [kind, stay.pins?.[kind]]));
  return left.length > 0
    ? { ...stay, pins }
    : { ...stay, pinnedStand: undefined, pins: undefined, frozen: undefined };
}

function withClosure(stand: Stand, step: Of<'close' | 'reopen'>): Stand {
  const { from, until } = step;
  const others = (stand.closures ?? []).filter(
    (each) => each.from !== from || each.until !== until,
  );
  return {
    ...stand,
    closures: step.type === 'close' ? [...others, { from, until, reason: step.reason }] : others,
  };
}

const PLAIN_STAND: Omit<Stand, 'name'> = {
  ...{ terminal: '', kind: 'contact', maxSize: MAX_SIZE },
  ...{ allowTypes: [], denyTypes: [], denySizes: [], blocks: [], groups: [], provides: [] },
};

function withStand(
  { stands, layout }: Scenario,
  { stand: name, set }: Of<'stand'>,
): readonly Stand[] {
  const exists = (other: string) => stands.some((stand) => stand.name === other);
  const blocks = set.blocks?.filter(exists);
  return (exists(name) || layout ? stands : [...stands, { ...PLAIN_STAND, name }]).map((stand) => {
    // Blocking holds both ways, so the neighbours' own lists give way to this one.
    if (stand.name !== name)
      return blocks ? { ...stand, blocks: stand.blocks.filter((other) => other !== name) } : stand;
    const sized = set.maxSize === undefined ? {} : { maxWingspan: undefined, code: undefined };
    return { ...stand, ...sized, ...set, blocks: blocks ?? stand.blocks };
  });
}

const withRules = (rules: Rules, set: Of<'settings'>['rules']): Rules => ({
  ...rules,
  ...Object.fromEntries(
    Object.entries(set).map(([name, value]) => [name, value ?? DEFAULT_RULES[name as keyof Rules]]),
  ),
});

function afterStep(scenario: Scenario, step: Step): Scenario {
  const { stays, stands, plannerRules = [] } = scenario;
  switch (step.type) {
    case 'unpin':
      return {
        ...scenario,
        stays: stays.map((stay) => (stay.id === step.stay ? unpinned(stay, step) : stay)),
      };
    case 'close':
    case 'reopen':
      return {
        ...scenario,
        stands: stands.map((stand) =>
          stand.name === step.stand ? withClosure(stand, step) : stand,
        ),
      };
    case 'stand':
      return { ...scenario, stands: withStand(scenario, step) };
    case 'settings':
      return {
        ...scenario,
        rules: withRules(scenario.rules, step.rules),
        weights: { ...scenario.weights, ...step.weights },
        standsFirst: scenario.standsFirst && step.weights.unassigned === undefined,
      };
    case 'rule': {
      const named = step.rule.stands.filter((name) => stands.some((stand) => stand.name === name));
      return { ...scenario, plannerRules: [...plannerRules, { ...step.rule, stands: named }] };
    }
    case 'dropRule':
      return { ...scenario, plannerRules: plannerRules.filter(({ name }) => name !== step.name) };
    default:
      return scenario;
  }
}

/** The scenario with the steps' stands, closures, rules and released pins. The same object if they have none. */
export const editedScenario = (base: Scenario, steps: readonly Step[]) =>
  steps.reduce(afterStep, base);

/** What the steps say of flights. */
export const enteredFacts = (steps: readonly Taken[]): Recorded[] =>
  steps.flatMap((step): Recorded | [] => {
    if (step.type === 'flight')
      return makeAStay(step.facts) ? { ...step, facts: { ...step.facts, added: true } } : step;
    return step.type === 'retime'
      ? { ...step, facts: { EIBT: step.onBlock, TOBT: step.offBlock } }
      : [];
  });
