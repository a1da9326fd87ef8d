import { standsThatFit } from './hard-rules/fit';
import type { Layout } from './layout';
import { movementsOf, type MovementKind } from './movement';
import type { Rules } from './rules';
import type { StandProblem } from './stand-problem';
import type { TaxiProblem } from './taxi-problem';

/** The runway node of each of a stay's movements. */
export type RunwayNodes = Readonly<Partial<Record<MovementKind, string>>>;

export interface Scenario extends StandProblem {
  readonly rules: Rules;
  /** Absent: stands are planned alone. */
  readonly layout?: Layout;
  /** By stay id. With a layout, every movement has one. */
  readonly runwayNodes: ReadonlyMap<string, RunwayNodes>;
}

/** The routing side of a scenario, if it has a layout. */
export function taxiProblemOf(scenario: Scenario): TaxiProblem | undefined {
  const { layout, rules, stands, stays, runwayNodes } = scenario;
  if (!layout) return undefined;
  const movements = movementsOf(stays).map(({ stay, kind, blockTime }) => ({
    stay: stay.id,
    kind,
    blockTime,
    runwayNode: runwayNodes.get(stay.id)?.[kind] ?? '',
    size: stay.size,
    stands: standsThatFit(stay, stands).map((stand) => stand.name),
  }));
  return { layout, movements, rules };
}
