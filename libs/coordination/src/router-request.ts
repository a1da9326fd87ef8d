import {
  journeyOfTow,
  type Plan,
  type PlannedTow,
  type PlanView,
  type Scenario,
  type TaxiProblem,
} from '@standplan/domain';

/** What a router is asked about a plan. */
export interface RouterRequest {
  readonly problem: TaxiProblem;
  readonly plan: Plan;
  /** By the id of its movement. */
  readonly tows: ReadonlyMap<string, PlannedTow>;
}

/** Adds a plan's tows to the movements, so that any router can route them. One that has no way is left out. */
export function withTows(
  problem: TaxiProblem,
  view: PlanView<Scenario>,
  plan: Plan,
): RouterRequest {
  const tows = new Map<string, PlannedTow>();
  if (view.tows.length === 0) return { problem, plan, tows };
  const [movements, stands] = [[...problem.movements], new Map(plan)];
  for (const tow of view.tows) {
    const journey = journeyOfTow(view.problem, tow);
    if (!journey) continue;
    movements.push(journey.movement);
    stands.set(journey.movement.stay, journey.stand);
    tows.set(journey.movement.stay, tow);
  }
  movements.sort((a, b) => a.blockTime - b.blockTime);
  return { problem: { ...problem, movements }, plan: stands, tows };
}
