import { overlap, type Closure } from '../problem/closure';
import { namesStand, rulesFor, type PlannerRule } from '../problem/planner-rule';
import type { Stand } from '../problem/stand';
import type { StandProblem } from '../problem/stand-problem';
import { heldPeriod, stayLabel, type Stay } from '../problem/stay';
import type { HardRule, HardRuleName } from './violation';

/** In the order in which they are tested. */
export const MISFITS = ['terminal', 'needs', 'type', 'size', 'barred', 'rule', 'closed'] as const;
export type Misfit = (typeof MISFITS)[number];

type Rules = readonly PlannerRule[] | undefined;

export const isOtherTerminal = (stay: Stay, stand: Stand) =>
  stay.terminal !== '' && stand.terminal !== '' && stay.terminal !== stand.terminal;

const closureDuring = (stay: Stay, stand: Stand): Closure | undefined =>
  stand.closures?.find((closure) => overlap(closure, heldPeriod(stay)));

const ruleAgainst = (stay: Stay, stand: Stand, rules: Rules) =>
  rulesFor(stay, rules).find(
    (rule) => rule.effect === (namesStand(rule, stand.name) ? 'forbid' : 'require'),
  );

function servesTerminal(stay: Stay, stand: Stand, rules: Rules): boolean {
  if (!isOtherTerminal(stay, stand)) return true;
  if (stay.part?.kind === 'parking' && stand.kind === 'remote') return true;
  return rulesFor(stay, rules).some(
    (rule) => rule.effect === 'allow' && namesStand(rule, stand.name),
  );
}

/** The first reason why the stand does not suit the stay, pins and other stays aside. */
export function misfit(stay: Stay, stand: Stand, rules?: Rules): Misfit | undefined {
  if (!servesTerminal(stay, stand, rules)) return 'terminal';
  const hasPassengers = stay.part?.kind !== 'parking';
  if (hasPassengers && !stay.needs.every((tag) => stand.provides.includes(tag))) return 'needs';
  if (stand.denyTypes.includes(stay.aircraftType)) return 'type';
  const wrongSize = stay.size > stand.maxSize || stand.denySizes.includes(stay.size);
  if (wrongSize && !stand.allowTypes.includes(stay.aircraftType)) return 'size';
  if (stay.barredStands?.includes(stand.name)) return 'barred';
  if (rules && ruleAgainst(stay, stand, rules)) return 'rule';
  return closureDuring(stay, stand) && 'closed';
}

/** A pinned stay may use its pin, whatever the fit, and nothing else. */
export const fits = (stay: Stay, stand: Stand, rules?: Rules) =>
  stay.pinnedStand === undefined ? !misfit(stay, stand, rules) : stay.pinnedStand === stand.name;

export const standsThatFit = (stay: Stay, stands: readonly Stand[], rules?: Rules) =>
  stands.filter((stand) => fits(stay, stand, rules));

/** The stands that a problem lets the stay use, its planner's rules included. */
export const standsOpenTo = (stay: Stay, { stands, plannerRules }: StandProblem) =>
  standsThatFit(stay, stands, plannerRules);

/** Why a stand is out for a stay. */
export interface Exclusion {
  readonly misfit: Misfit;
  readonly rule: HardRuleName;
  /** To follow "the stand". */
  readonly text: string;
  /** The name of the planner's rule, or the reason for the closure. */
  readonly name?: string;
}

/** What a stand with this misfit fails to do for the stay, to follow "does not". */
export function describeMisfit(reason: Exclude<Misfit, 'rule' | 'closed'>, stay: Stay): string {
  switch (reason) {
    case 'terminal':
      return `serve terminal ${stay.terminal}`;
    case 'needs':
      return `provide ${stay.needs.join(' and ')}`;
    case 'type':
      return `take type ${stay.aircraftType}`;
    case 'size':
      return `take size ${stay.size}`;
    case 'barred':
      return 'offer a way in and out that is wide enough and open';
  }
}

export function exclusion(stay: Stay, stand: Stand, rules?: Rules): Exclusion | undefined {
  const reason = misfit(stay, stand, rules);
  if (reason === 'closed') {
    const name = closureDuring(stay, stand)?.reason || undefined;
    return { misfit: reason, rule: 'closure', name, text: `is closed${name ? ` (${name})` : ''}` };
  }
  if (reason === 'rule') {
    const { name, effect } = ruleAgainst(stay, stand, rules) ?? { name: '' };
    const text =
      effect === 'forbid'
        ? `is forbidden by the rule "${name}"`
        : `is not among those that the rule "${name}" requires`;
    return { misfit: reason, rule: 'plannerRule', name, text };
  }
  return (
    reason && { misfit: reason, rule: 'fit', text: `does not ${describeMisfit(reason, stay)}` }
  );
}

/** An aircraft parks only where it fits, its passengers can be handled, and the planner lets it. */
export const fit: HardRule = ({ placements, problem }) =>
  placements.flatMap(({ stay, stand }) => {
    const found = stay.pinnedStand === undefined && exclusion(stay, stand, problem.plannerRules);
    if (!found) return [];
    const message = `${stayLabel(stay)} is on stand ${stand.name}, which ${found.text}`;
    return [{ rule: found.rule, stays: [stay.id], message }];
  });
