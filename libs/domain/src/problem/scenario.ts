import { wingspanOf } from '../aircraft/aircraft';
import { standsOpenTo } from '../hard-rules/fit';
import type { Layout } from '../taxiing/layout';
import { movementsOf, type MovementKind } from '../taxiing/movement';
import type { Rules } from './rules';
import type { StandProblem } from './stand-problem';
import { wholeId } from './stay';
import { closedEdgesOf, type TaxiProblem } from '../taxiing/taxi-problem';
import { inParts } from '../tows/stay-parts';

/** The runway node of each of a stay's movements. */
export type RunwayNodes = Readonly<Partial<Record<MovementKind, string>>>;

export interface Scenario extends StandProblem {
  readonly rules: Rules;
  /** No stay goes without a stand to save other costs. Not read if `unassigned` is not the presets'. */
  readonly standsFirst?: boolean;
  /** Absent: stands are planned alone. */
  readonly layout?: Layout;
  /** By the id of the whole stay. With a layout, every movement has one. */
  readonly runwayNodes: ReadonlyMap<string, RunwayNodes>;
}

/** The routing side of a scenario, if it has a layout. It names stays that may be towed by their parts. */
export function taxiProblemOf(scenario: Scenario): TaxiProblem | undefined {
  const { layout, rules, runwayNodes } = scenario;
  if (!layout) return undefined;
  const closedEdges = closedEdgesOf(layout, rules);
  const movements = movementsOf(inParts(scenario).stays).map(({ stay, kind, blockTime }) => ({
    stay: stay.id,
    kind,
    blockTime,
    runwayNode: runwayNodes.get(wholeId(stay))?.[kind] ?? '',
    size: stay.size,
    wingspan: wingspanOf(stay),
    stands: standsOpenTo(stay, scenario).map((stand) => stand.name),
    closedEdges: closedEdges(kind, blockTime),
  }));
  return { layout, movements, rules };
}
