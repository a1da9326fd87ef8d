import type { Combination, Plan } from '@standplan/domain';
import type * as wire from '../generated/standplan/v1/plan';
import { distinct, inRange, invalid, named } from './checks';

const MAX_SEVERITY = 1e6;

export const encodePlan = (plan: Plan): wire.Plan => ({
  placements: [...plan].map(([stay, stand]) => ({ stay, stand: stand ?? '' })),
});

export function decodePlan({ placements }: wire.Plan): Plan {
  distinct(
    'in the plan, stay',
    placements.map(({ stay }) => stay),
  );
  return new Map(placements.map(({ stay, stand }) => [stay, stand || null]));
}

export const encodeCombination = ({
  members,
  severity,
  cause = '',
}: Combination): wire.Combination => ({
  members: members.map(({ stay, stands }) => ({ stay, stands: [...stands] })),
  severity,
  cause,
});

export function decodeCombination({ members, severity, cause }: wire.Combination): Combination {
  if (members.length === 0) invalid('a combination has no members');
  distinct(
    'in a combination, stay',
    members.map(({ stay }) => named("a member's stay", stay)),
  );
  return {
    members,
    severity: inRange("a combination's severity", severity, 0, MAX_SEVERITY),
    cause: cause || undefined,
  };
}
