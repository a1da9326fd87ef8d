import type { Stand, StandUse } from '@standplan/domain';
import { formatItems } from './format-items';

/** With every common column, since the file is there to be filled in. */
export const formatStands = (stands: readonly Stand[]) =>
  formatItems(
    stands,
    {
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
    },
    { max_length: (stand) => stand.maxLength },
  );

export const formatHistory = (history: readonly StandUse[]) =>
  formatItems(history, {
    airline: (use) => use.airline,
    stand: (use) => use.stand,
    count: (use) => use.count,
  });
