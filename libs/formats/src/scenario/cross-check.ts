import {
  groupBy,
  standProblemFaults,
  TaxiGraph,
  taxiProblemFaults,
  taxiProblemOf,
  type ProblemFault,
  type Scenario,
  type Stand,
  type StandUse,
} from '@standplan/domain';
import type { FaultLog } from '../fault-log';
import type { Located } from './located';
import type { RunwayUse } from './read-scenario-file';
import type { ScheduledStay } from './read-schedule';

export interface Tables {
  readonly stands: readonly Located<Stand>[];
  readonly stays: readonly ScheduledStay[];
  readonly history: readonly Located<StandUse>[];
}

function logAtRows(faults: readonly ProblemFault[], tables: Tables, log: FaultLog): void {
  const rows = {
    stand: new Map(tables.stands.map(({ value, row }) => [value.name, row])),
    stay: new Map(tables.stays.map(({ value, row }) => [value.id, row])),
  };
  for (const { subject, problem, cure } of faults) {
    const row = subject && rows[subject.kind].get(subject.name);
    log.add({ file: row?.file, row: row?.line, problem, cure });
  }
}

const andMore = (count: number) => (count > 1 ? ` (and ${count - 1} more like it)` : '');

/** Records of the past may name stands that are gone, as in a what-if with fewer stands. */
function warnOfStrangers({ stands, stays, history }: Tables): void {
  const names = new Set(stands.map(({ value }) => value.name));
  const uses = history.filter(({ value }) => !names.has(value.stand));
  uses
    .at(0)
    ?.row.warn(
      `"${uses[0].value.stand}" is an unknown stand${andMore(uses.length)}`,
      'Such rows are not used',
    );
  const recorded = stays.filter(({ recordedStand }) => recordedStand && !names.has(recordedStand));
  recorded
    .at(0)
    ?.row.warn(
      `recorded_stand "${recorded[0].recordedStand ?? ''}" is an unknown stand${andMore(recorded.length)}`,
      'The recorded plan counts such stays as unassigned',
    );
  const terminals = new Set(stands.map(({ value }) => value.terminal));
  if (terminals.has('')) return;
  const lost = stays.filter(
    ({ value }) => value.terminal && !value.pinnedStand && !terminals.has(value.terminal),
  );
  for (const [terminal, rows] of groupBy(lost, ({ value }) => value.terminal)) {
    rows[0].row.warn(
      `no stand serves terminal "${terminal}"${andMore(rows.length)}`,
      'Check the spelling, or such stays go unassigned',
    );
  }
}

/** Faults that show only when stands, stays and history are seen together. */
export function checkStands(scenario: Scenario, tables: Tables, log: FaultLog): void {
  logAtRows(standProblemFaults(scenario), tables, log);
  warnOfStrangers(tables);
}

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
