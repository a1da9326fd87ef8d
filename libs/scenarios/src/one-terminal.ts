import { stayName } from '@standplan/domain';
import { terminalsOf, type ScheduledStay } from '@standplan/schedules';
import { andMore, type FaultLog } from '@standplan/tables';
import type { Tables } from './cross-check';

/** A flight of another terminal would find no stand, since that terminal's are left out. */
function keptWithin(terminal: string, stays: readonly ScheduledStay[]): ScheduledStay[] {
  const strays = ({ value }: ScheduledStay) => terminalsOf(value).length > 1;
  const split = stays.filter(strays);
  split
    .at(0)
    ?.row.warn(
      `${stayName(split[0].value)} has a flight at another terminal, but is planned wholly in ${terminal}${andMore(split.length)}`,
      'Leave out --terminal to plan each flight at its own',
    );
  return stays.map((stay) => {
    if (!strays(stay)) return stay;
    const [arrival, departure] = [stay.value.arrival, stay.value.departure].map(
      (flight) => flight && { ...flight, terminal },
    );
    return { ...stay, value: { ...stay.value, arrival, departure } };
  });
}

/** Keeps the stands, stays and history of one terminal. */
export function oneTerminal(tables: Tables, terminal: string, log: FaultLog): Tables {
  const stands = tables.stands.filter(({ value }) => value.terminal === terminal);
  if (stands.length === 0) {
    const known = [...new Set(tables.stands.map(({ value }) => value.terminal))].filter(Boolean);
    log.add({
      file: tables.stands.at(0)?.row.file,
      problem: `no stand belongs to terminal "${terminal}"`,
      cure:
        known.length > 0 ? `Give --terminal one of: ${known.join(', ')}` : 'Leave out --terminal',
    });
    return { stands, stays: [], history: [] };
  }
  const kept = new Set(stands.map(({ value }) => value.name));
  const stays = tables.stays.filter(({ value }) => value.terminal === terminal);
  const visitors = tables.stays.filter(
    ({ value }) => value.terminal !== terminal && terminalsOf(value).includes(terminal),
  );
  visitors
    .at(0)
    ?.row.warn(
      `${stayName(visitors[0].value)} has a flight at terminal ${terminal}, but is left out as a stay of ${visitors[0].value.terminal}${andMore(visitors.length)}`,
      'Leave out --terminal to keep a stand for that flight',
    );
  const outside = new Set(
    tables.stands.map(({ value }) => value.name).filter((name) => !kept.has(name)),
  );
  for (const { value: stay, row } of stays) {
    const pins = [stay.pinnedStand, ...Object.values(stay.pins ?? {})];
    if (!pins.some((pin) => pin && outside.has(pin))) continue;
    row.fault(
      `${stay.id} is pinned to a stand outside terminal ${terminal}`,
      'Leave out --terminal, or change the pin',
    );
  }
  return {
    stands: stands.map(({ value, row }) => ({
      row,
      value: { ...value, blocks: value.blocks.filter((name) => kept.has(name)) },
    })),
    stays: keptWithin(terminal, stays),
    history: tables.history.filter(({ value }) => kept.has(value.stand)),
  };
}
