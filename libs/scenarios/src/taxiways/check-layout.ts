import {
  TaxiGraph,
  taxiProblemFaults,
  taxiProblemOf,
  type ProblemFault,
  type Scenario,
} from '@standplan/domain';
import type { Runways, RunwayUse } from '@standplan/layouts';
import { andMore, type FaultLog } from '@standplan/tables';
import { logAtRows, type Tables } from '../cross-check';

/** Faults that show only against the layout. */
export function checkLayout(
  scenario: Scenario,
  tables: Tables,
  { file, uses, runways }: { file: string; uses: readonly RunwayUse[]; runways: Runways },
  log: FaultLog,
): void {
  const problem = taxiProblemOf(scenario);
  if (!problem) return;
  const graph = TaxiGraph.of(problem.layout);
  const configured = new Set(uses.flatMap((use) => [use.arrivalFrom ?? '', use.departureTo ?? '']));
  const unknown = [...configured].filter(
    (name) => name && !graph.hasNode(name) && !runways.find(name),
  );
  const designators = runways.ends.map(({ designator }) => designator);
  for (const node of unknown) {
    log.add({
      file,
      problem: `runways names "${node}", which is not a node or a runway of the layout`,
      cure: `Give the id of a runway node${designators.length > 0 ? `, or "runway" and one of ${designators.join(', ')}` : ''}`,
    });
  }
  const blank = problem.movements.filter(({ runwayNode }) => !runwayNode);
  const faults: ProblemFault[] = blank.slice(0, 1).map(({ stay, kind }) => ({
    subject: { kind: 'stay', name: stay },
    problem: `the ${kind} of ${stay} has no runway node${andMore(blank.length)}`,
    cure: 'Fill in arrival_from and departure_to, add "runways" to the scenario, or plan with --taxi off',
  }));
  const movements = problem.movements.filter(
    ({ runwayNode }) => runwayNode && !unknown.includes(runwayNode),
  );
  logAtRows([...faults, ...taxiProblemFaults({ ...problem, movements }, graph)], tables, log);
}
