import type { Stand, StandUse } from '@standplan/domain';
import type { ScheduledStay } from '@standplan/schedules';
import { formatCsv, type Cell, type TimeZone } from '@standplan/tables';

type Columns<T> = Record<string, (item: T) => Cell>;

/** Columns of `optional` are left out where no row has a value for them. */
function formatItems<T>(items: readonly T[], always: Columns<T>, optional: Columns<T> = {}) {
  const used = Object.entries(optional).filter(([, cellOf]) => items.some(cellOf));
  const columns = [...Object.entries(always), ...used];
  return formatCsv([
    columns.map(([name]) => name),
    ...items.map((item) => columns.map(([, cellOf]) => cellOf(item))),
  ]);
}

/** With every column, since the file is there to be filled in. */
export const formatStands = (stands: readonly Stand[]) =>
  formatItems(stands, {
    stand: (stand) => stand.name,
    terminal: (stand) => stand.terminal,
    kind: (stand) => stand.kind,
    max_size: (stand) => stand.maxSize,
    allow_types: (stand) => stand.allowTypes.join('|'),
    deny_types: (stand) => stand.denyTypes.join('|'),
    deny_sizes: (stand) => stand.denySizes.join('|'),
    blocks: (stand) => stand.blocks.join('|'),
    groups: (stand) => stand.groups.join('|'),
    provides: (stand) => stand.provides.join('|'),
  });

export const formatSchedule = (
  stays: readonly Omit<ScheduledStay, 'row'>[],
  zone: TimeZone,
  withOffsets = false,
) =>
  formatItems(
    stays,
    {
      id: ({ value }) => value.id,
      airline: ({ value }) => value.airline,
      terminal: ({ value }) => value.terminal,
      aircraft_type: ({ value }) => value.aircraftType,
      size: ({ value }) => value.size,
      on_block: ({ value }) => zone.format(value.onBlock, withOffsets),
      off_block: ({ value }) => zone.format(value.offBlock, withOffsets),
    },
    {
      origin: ({ value }) => value.origin,
      destination: ({ value }) => value.destination,
      needs: ({ value }) => value.needs.join('|'),
      tags: ({ value }) => value.tags?.join('|'),
      arrival_from: ({ value, runwayNodes }) => (value.taxisIn ? runwayNodes.arrival : 'none'),
      departure_to: ({ value, runwayNodes }) => (value.taxisOut ? runwayNodes.departure : 'none'),
      pinned_stand: ({ value }) => value.pinnedStand,
      recorded_stand: ({ recordedStand }) => recordedStand ?? '',
    },
  );

export const formatHistory = (history: readonly StandUse[]) =>
  formatItems(history, {
    airline: (use) => use.airline,
    stand: (use) => use.stand,
    count: (use) => use.count,
  });
