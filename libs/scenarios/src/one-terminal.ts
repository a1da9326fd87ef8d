import type { FaultLog } from '@standplan/tables';
import type { Tables } from './cross-check';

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
  for (const { value: stay, row } of stays) {
    if (
      !tables.stands.some(({ value }) => value.name === stay.pinnedStand && !kept.has(value.name))
    )
      continue;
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
    stays,
    history: tables.history.filter(({ value }) => kept.has(value.stand)),
  };
}
