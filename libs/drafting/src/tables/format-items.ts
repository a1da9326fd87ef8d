import { formatCsv, type Cell } from '@standplan/tables';

export type Columns<T> = Record<string, (item: T) => Cell>;

/** Columns of `optional` are left out where they are undefined in every row. */
export function formatItems<T>(items: readonly T[], always: Columns<T>, optional: Columns<T> = {}) {
  const used = Object.entries(optional).filter(([, cellOf]) =>
    items.some((item) => cellOf(item) !== undefined),
  );
  const columns = [...Object.entries(always), ...used];
  return formatCsv([
    columns.map(([name]) => name),
    ...items.map((item) => columns.map(([, cellOf]) => cellOf(item))),
  ]);
}
