import {
  itinerariesOf,
  planOfItineraries,
  PlanView,
  publishedStayOf,
  type Scenario,
} from '@standplan/domain';
import { figuresOf, scoreOf, type Planned } from '@standplan/views';
import type { StoredPlan } from '../edits/day';

/** The scenario that a plan is for, with the fingerprint of its files. */
interface Basis {
  readonly scenario: Scenario;
  readonly fingerprint: string;
}

/** `known` are the stays that the plan was made for, where they are not the scenario's. */
export function toStore(
  { scenario, fingerprint }: Basis,
  planned: Planned,
  known?: StoredPlan['stays'],
): StoredPlan {
  const view = PlanView.of(scenario, planned.itineraries);
  return {
    ...planned,
    plan: planOfItineraries(planned.itineraries),
    stays: new Map(
      scenario.stays.map((stay) => [
        stay.id,
        { ...publishedStayOf(scenario, stay), ...known?.get(stay.id) },
      ]),
    ),
    figures: figuresOf(view, scoreOf(view, planned.routes)),
    fingerprint,
  };
}

/** Release fd70abc stored stands alone, and took its fingerprints from less than is read now. */
export type SavedPlan = Omit<StoredPlan, 'itineraries'> & Partial<StoredPlan>;

/** Gives such a plan its tows, and today's fingerprint if it still has the stays and the score that it had. */
export function upgraded(saved: SavedPlan, basisOf: () => Basis): StoredPlan {
  if (saved.itineraries) return { ...saved, itineraries: saved.itineraries };
  const { scenario, fingerprint } = basisOf();
  const then = scenario.stays.map((stay) => {
    const { onBlock = stay.onBlock, offBlock = stay.offBlock } = saved.stays.get(stay.id) ?? {};
    return { ...stay, onBlock, offBlock };
  });
  const itineraries = itinerariesOf({ ...scenario, stays: then }, saved.plan);
  const { cost, violations } = scoreOf(PlanView.of(scenario, itineraries), saved.routes);
  const isSame =
    Math.abs(cost - saved.figures.cost) < 1e-6 &&
    violations.length === saved.figures.brokenRules &&
    scenario.stays.every(
      ({ onBlock, offBlock }, at) => onBlock === then[at].onBlock && offBlock === then[at].offBlock,
    );
  return { ...saved, itineraries, fingerprint: isSame ? fingerprint : saved.fingerprint };
}
