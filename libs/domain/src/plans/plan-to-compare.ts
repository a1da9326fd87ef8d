import type { Scenario } from '../problem/scenario';
import type { ApronPlan } from './itinerary';
import { recordedPlan } from './recorded-plan';

/** The recorded plan, where it takes a router to judge it. A replan has none: its past is no planner's choice. */
export const planToCompare = (scenario: Scenario): ApronPlan | undefined =>
  scenario.layout && scenario.frozenUntil === undefined
    ? (scenario.recorded ?? recordedPlan(scenario))
    : undefined;
