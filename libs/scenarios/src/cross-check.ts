import {
  groupBy,
  PERIOD_KINDS,
  standProblemFaults,
  type ProblemFault,
  type Scenario,
  type Stand,
  type StandUse,
} from '@standplan/domain';
import { terminalsOf, type ScheduledStay } from '@standplan/schedules';
import { andMore, type FaultLog, type Located } from '@standplan/tables';

export interface Tables {
  readonly stands: readonly Located<Stand>[];
  readonly stays: readonly ScheduledStay[];
  readonly history: readonly Located<StandUse>[];
}

export function logAtRows(faults: readonly ProblemFault[], tables: Tables, log: FaultLog): void {
  const rows = {
    stand: new Map(tables.stands.map(({ value, row }) => [value.name, row])),
    stay: new Map(tables.stays.map(({ value, row }) => [value.id, row])),
  };
  for (const { subject, problem, cure } of faults) {
    const row = subject && rows[subject.kind].get(subject.name);
    log.add({ file: row?.file, row: row?.line, problem, cure });
  }
}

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
  for (const kind of PERIOD_KINDS) {
    const recorded = stays.flatMap(({ value, row }) => {
      const stand = value.recorded?.[kind];
      return stand && !names.has(stand) ? { stand, row } : [];
    });
    const column = kind === 'arrival' ? 'recorded_stand' : `recorded_${kind}_stand`;
    recorded
      .at(0)
      ?.row.warn(
        `${column} "${recorded[0].stand}" is an unknown stand${andMore(recorded.length)}`,
        'The recorded plan counts such stays as unassigned',
      );
  }
  const terminals = new Set(stands.map(({ value }) => value.terminal));
  if (terminals.has('')) return;
  const lost = stays.flatMap(({ value, row }) =>
    (value.pinnedStand ? [] : terminalsOf(value)).flatMap((terminal) =>
      terminals.has(terminal) ? [] : { terminal, row },
    ),
  );
  for (const [terminal, rows] of groupBy(lost, (each) => each.terminal)) {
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
