import {
  allowsTows,
  flightName,
  flightsOf,
  groupBy,
  PERIOD_KINDS,
  referenceFaults,
  terminalOf,
  towSlots,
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

/** Flights of two terminals that have to share a stand, which is then one of the stay's own terminal. */
export function warnOfUntowable(scenario: Scenario, { stays }: Tables): void {
  const split = stays.filter(({ value: stay }) => {
    const terminals = new Set(flightsOf(stay).flatMap((kind) => terminalOf(stay, kind) || []));
    return terminals.size > 1 && !stay.pinnedStand && towSlots(scenario, stay).length === 0;
  });
  if (split.length === 0) return;
  const [{ value: stay, row }] = split;
  const kind = terminalOf(stay, 'departure') === stay.terminal ? 'arrival' : 'departure';
  row.warn(
    `${flightName(stay, kind)} is of terminal ${terminalOf(stay, kind)}, but its aircraft cannot be towed, so both its flights use terminal ${stay.terminal}${andMore(split.length)}`,
    allowsTows(scenario)
      ? 'To tow such short stays, shorten towArrivalMinutes and towDepartureMinutes'
      : 'To tow between terminals, set rules.towAfterMinutes',
  );
}

/** Faults that show only when stands, stays and history are seen together. */
export function checkStands(scenario: Scenario, tables: Tables, log: FaultLog): void {
  logAtRows(referenceFaults(scenario), tables, log);
  warnOfStrangers(tables);
}
