import type { ApronPlan } from '../plans/itinerary';
import type { Minutes } from '../support/units';
import type { Layout } from '../taxiing/layout';
import type { Route } from '../taxiing/route';
import type { FlightKind } from './flight';
import type { Rules } from './rules';
import type { StandProblem } from './stand-problem';

/** The runway node of each of a stay's movements. */
export type RunwayNodes = Readonly<Partial<Record<FlightKind, string>>>;

export interface Scenario extends StandProblem {
  readonly rules: Rules;
  /** No stay goes without a stand to save other costs. Not read if `unassigned` is not the presets'. */
  readonly standsFirst?: boolean;
  /** Absent: stands are planned alone. */
  readonly layout?: Layout;
  /** By the id of the whole stay. With a layout, every movement has one. */
  readonly runwayNodes: ReadonlyMap<string, RunwayNodes>;
  /** In a replan: those of frozen movements that are under way or over, which no router may change. */
  readonly keptRoutes?: readonly Route[];
  /** A plan to set beside the new one. Absent: the one that the stays record, if they do. */
  readonly recorded?: ApronPlan;
  /** In a replan: no tow may slide to before this. */
  readonly frozenUntil?: Minutes;
}
