import {
  blockingStands,
  describeLimit,
  groupBy,
  matchesPattern,
  MAX_SIZE,
  MAX_WEIGHT,
  RULE_EFFECTS,
  RULE_RANGES,
  STAND_KINDS,
  WEIGHT_NAMES,
  weightOf,
  type RuleEffect,
} from '@standplan/domain';
import { naturally, TERM_LABELS } from '@standplan/views';
import { useState } from 'react';
import { obstacleTo } from '../../edits/obstacles';
import { RULE_LABELS } from '../../edits/rule-labels';
import type { Edit } from '../../edits/step';
import { Choice, EditDialog, Field, listIn, useValues, type FormProps } from './form-parts';

const NEW_STAND = '';

function StandForm({
  name,
  onName,
  ...props
}: FormProps & { name: string; onName: (name: string) => void }) {
  const { scenario } = props.board;
  const stand = scenario.stands.find((each) => each.name === name);
  const { values, bind, isChanged } = useValues({
    name,
    kind: stand?.kind ?? 'contact',
    terminal: stand?.terminal ?? '',
    maxSize: String(stand?.maxSize ?? MAX_SIZE),
    groups: stand?.groups.join(', ') ?? '',
    blocks: [...(blockingStands(scenario.stands).get(name) ?? [])].join(', '),
    provides: stand?.provides.join(', ') ?? '',
  });
  const all = {
    kind: values.kind,
    terminal: values.terminal.trim(),
    maxSize: Number(values.maxSize),
    groups: listIn(values.groups),
    blocks: listIn(values.blocks),
    provides: listIn(values.provides),
  };
  const set = Object.fromEntries(
    Object.entries(all).filter(([field]) => !stand || isChanged(field as keyof typeof all)),
  );
  const edit: Edit = { type: 'stand', stand: values.name.trim(), set };
  const obstacle = !edit.stand
    ? 'it has no name'
    : !stand && scenario.stands.some((each) => each.name === edit.stand)
      ? 'there is such a stand already'
      : obstacleTo(edit, scenario);
  const names = scenario.stands.map((each) => each.name).sort(naturally);
  const sizes = Array.from({ length: MAX_SIZE }, (_, index) => String(index + 1));
  return (
    <EditDialog
      {...props}
      title="Edit a stand"
      verb="Save"
      edit={
        obstacle
          ? `That cannot be done: ${obstacle}.`
          : Object.keys(set).length > 0
            ? edit
            : 'Nothing is changed yet.'
      }
      effect={
        isChanged('maxSize') && stand?.maxWingspan
          ? `The size takes the place of its limit, ${describeLimit(stand).full}.`
          : 'Your files are not changed. Export gives the stands as they are here.'
      }
    >
      <Choice
        label="Stand"
        value={name}
        options={scenario.layout ? names : [...names, [NEW_STAND, 'A new stand…']]}
        onChange={onName}
      />
      {!stand && <Field label="Name" {...bind('name')} />}
      <Choice label="Kind" options={STAND_KINDS} {...bind('kind')} />
      <Field label="Terminal" placeholder="Any" {...bind('terminal')} />
      <Choice label="Largest size group" options={sizes} {...bind('maxSize')} />
      <Field label="Push-back groups" {...bind('groups')} />
      <Field label="Blocks stands" {...bind('blocks')} />
      <Field label="Provides" {...bind('provides')} />
    </EditDialog>
  );
}

export function StandDialog({ stand, ...props }: FormProps & { stand?: string }) {
  const [name, setName] = useState(stand ?? props.board.scenario.stands[0].name);
  return <StandForm key={name} {...props} name={name} onName={setName} />;
}

const RULES = Object.keys(RULE_LABELS) as (keyof typeof RULE_LABELS)[];

export function SettingsDialog(props: FormProps) {
  const { rules, weights } = props.board.scenario;
  // A weight is named apart from any rule.
  const { values, bind, isChanged } = useValues<Record<string, string>>({
    ...Object.fromEntries(RULES.map((name) => [name, String(rules[name] ?? '')])),
    ...Object.fromEntries(
      WEIGHT_NAMES.map((name) => [name, String(+weightOf(weights, name).toFixed(4))]),
    ),
  });
  const [newRules, newWeights] = [RULES.filter(isChanged), WEIGHT_NAMES.filter(isChanged)];
  const isOutside = (name: string, [least, most]: readonly [number, number]) =>
    !(Number(values[name]) >= least && Number(values[name]) <= most);
  const badRule = newRules.find((name) => values[name] && isOutside(name, RULE_RANGES[name]));
  const badWeight = newWeights.find((name) => !values[name] || isOutside(name, [0, MAX_WEIGHT]));
  const edit: Edit = {
    type: 'settings',
    rules: Object.fromEntries(
      newRules.map((name) => [name, values[name] ? Number(values[name]) : null]),
    ),
    weights: Object.fromEntries(newWeights.map((name) => [name, Number(values[name])])),
  };
  const fault = badRule
    ? `${RULE_LABELS[badRule]} is from ${RULE_RANGES[badRule].join(' to ')}.`
    : badWeight && `${TERM_LABELS[badWeight]} needs a weight from 0 to ${MAX_WEIGHT}.`;
  return (
    <EditDialog
      {...props}
      wide
      title="Limits and weights"
      verb="Save"
      edit={fault ?? (newRules.length + newWeights.length > 0 ? edit : 'Nothing is changed yet.')}
      effect="The plan is scored by these at once. Plan again to suit them."
    >
      <h3 className="across">Limits</h3>
      {RULES.map((name) => (
        <Field
          key={name}
          label={RULE_LABELS[name]}
          type="number"
          placeholder="None"
          {...bind(name)}
        />
      ))}
      <h3 className="across">What each thing costs</h3>
      {WEIGHT_NAMES.map((name) => (
        <Field key={name} label={TERM_LABELS[name]} type="number" {...bind(name)} />
      ))}
    </EditDialog>
  );
}

const EFFECTS: Record<RuleEffect, string> = {
  forbid: 'must not use',
  require: 'must use',
  prefer: 'should use',
  avoid: 'should not use',
  allow: 'may also use',
};

export function RulesDialog(props: FormProps) {
  const { stands, plannerRules = [] } = props.board.scenario;
  const { values, bind } = useValues<
    Record<'name' | 'airlines' | 'types' | 'flights' | 'stands' | 'weight', string> & {
      effect: RuleEffect;
    }
  >({ name: '', airlines: '', types: '', flights: '', effect: 'forbid', stands: '', weight: '1' });
  const isHard = values.effect === 'forbid' || values.effect === 'require';
  const named = listIn(values.stands).map((pattern) => ({
    pattern,
    found: stands.filter(({ name }) => matchesPattern(pattern, name)),
  }));
  const editOf = (): Edit | string => {
    const stranger = named.find(({ found }) => found.length === 0);
    const weight = isHard ? 0 : Number(values.weight);
    if (!values.name.trim() || named.length === 0) return 'A new rule needs a name and stands.';
    if (stranger) return `There is no stand ${stranger.pattern}.`;
    if (!(weight >= 0 && weight <= MAX_WEIGHT)) return `Give a weight from 0 to ${MAX_WEIGHT}.`;
    const [airlines, aircraftTypes, flights] = [values.airlines, values.types, values.flights].map(
      (text) => listIn(text.toUpperCase()),
    );
    const chosen = [...new Set(named.flatMap(({ found }) => found.map(({ name }) => name)))];
    return {
      type: 'rule',
      rule: {
        name: values.name.trim(),
        when: { airlines, aircraftTypes, flights },
        effect: values.effect,
        stands: chosen,
        weight,
      },
    };
  };
  return (
    <EditDialog
      {...props}
      title="Planner's rules"
      verb="Add the rule"
      edit={editOf()}
      effect="Lists are joined by commas, and may have * for any letters."
    >
      {plannerRules.length > 0 && (
        <ul className="options across" aria-label="Rules">
          {[...groupBy(plannerRules, ({ name }) => name)].map(
            ([name, [{ effect, stands: own }, ...others]]) => (
              <li key={name}>
                <span>
                  <b>{name}</b> {EFFECTS[effect]} {own.slice(0, 8).join(', ')}
                  {own.length > 8 || others.length > 0 ? '…' : ''}
                </span>
                <button
                  type="button"
                  className="link"
                  aria-label={`Remove ${name}`}
                  onClick={() => props.onEdit({ type: 'dropRule', name })}
                >
                  Remove
                </button>
              </li>
            ),
          )}
        </ul>
      )}
      <Field label="Name" {...bind('name')} />
      <Field label="Airlines" placeholder="All" {...bind('airlines')} />
      <Field label="Aircraft types" placeholder="All" {...bind('types')} />
      <Field label="Flights" placeholder="All" {...bind('flights')} />
      <Choice
        label="They"
        options={RULE_EFFECTS.map((effect) => [effect, EFFECTS[effect]] as const)}
        {...bind('effect')}
      />
      <Field label="These stands" {...bind('stands')} />
      {!isHard && <Field label="Weight" type="number" {...bind('weight')} />}
    </EditDialog>
  );
}
