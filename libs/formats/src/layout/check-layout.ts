import {
  TaxiGraph,
  taxiProblemFaults,
  taxiProblemOf,
  type ProblemFault,
  type Scenario,
} from '@standplan/domain';
import type { FaultLog } from '../fault-log';
import { andMore, logAtRows, type Tables } from '../scenario/cross-check';
import type { RunwayUse } from './layout-settings';

/** Faults that show only against the layout. */
export function checkLayout(
  scenario: Scenario,
  tables: Tables,
  runways: { file: string; uses: readonly RunwayUse[] },
  log: FaultLog,
): void {
  const problem = taxiProblemOf(scenario);
  if (!problem) return;
  const graph = new TaxiGraph(problem.layout);
  const configured = new Set(
    runways.uses.flatMap((use) => [use.arrivalFrom ?? '', use.departureTo ?? '']),
  );
  const unknown = [...configured].filter((node) => node && !graph.hasNode(node));
  for (const node of unknown) {
    log.add({
      file: runways.file,
      problem: `runways names "${node}", which is not a node of the layout`,
      cure: 'Give the id of a runway node',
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
