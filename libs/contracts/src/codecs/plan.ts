import { minutes, type ApronPlan, type Combination, type Plan } from '@standplan/domain';
import type * as wire from '../generated/standplan/v1/plan';
import { distinct, inRange, invalid, named, present } from './checks';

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

export const encodeItineraries = (plan: ApronPlan): wire.Itinerary[] =>
  [...plan].map(([stay, { stand, tows }]) => ({
    stay,
    stand: stand ?? '',
    tows: tows.map(({ number, from, until, to }) => ({
      number,
      period: { from, until },
      toStand: to ?? '',
    })),
  }));

export const decodeItineraries = (itineraries: readonly wire.Itinerary[]): ApronPlan =>
  new Map(
    itineraries.map(({ stay, stand, tows }) => [
      stay,
      {
        stand: stand || null,
        tows: tows.map(({ number, period, toStand }) => {
          const { from, until } = present(`the period of a tow of ${stay}`, period);
          return { number, from: minutes(from), until: minutes(until), to: toStand || null };
        }),
      },
    ]),
  );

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
