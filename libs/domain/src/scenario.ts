import { wingspanOf } from './aircraft';
import { groupBy } from './collections';
import { standsThatFit } from './hard-rules/fit';
import type { Layout } from './layout';
import { movementsOf, type MovementKind } from './movement';
import type { Rules } from './rules';
import type { StandProblem } from './stand-problem';
import { TaxiGraph } from './taxi-graph';
import type { TaxiProblem } from './taxi-problem';
import { metres } from './units';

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
    wingspan: wingspanOf(stay),
    stands: standsThatFit(stay, stands).map((stand) => stand.name),
  }));
  return { layout, movements, rules };
}

/** Bars each stay from the stands that only its wingspan keeps it from reaching or leaving. */
export function withinWingspanLimits(scenario: Scenario): Scenario {
  if (!scenario.layout?.edges.some(({ maxWingspan }) => maxWingspan !== undefined)) return scenario;
  const graph = new TaxiGraph(scenario.layout);
  const movements = groupBy(taxiProblemOf(scenario)?.movements ?? [], ({ stay }) => stay);
  const stays = scenario.stays.map((stay) => {
    const barred = (movements.get(stay.id) ?? []).flatMap((movement) =>
      movement.stands.filter(
        (stand) =>
          !graph.shortestPath(movement, stand) &&
          graph.shortestPath({ ...movement, wingspan: metres(0) }, stand),
      ),
    );
    return barred.length > 0
      ? { ...stay, barredStands: [...new Set([...(stay.barredStands ?? []), ...barred])] }
      : stay;
  });
  return { ...scenario, stays };
}
