import type { Minutes } from '@standplan/domain';
import type { Cell, TimeZone } from '@standplan/tables';

/** Each kind of file spells an instant in its own way. */
export type ResultCell = string | number | { readonly instant: Minutes } | undefined;
export type Columns<Item> = Readonly<Record<string, (item: Item) => ResultCell>>;

export const timeCell = (instant?: Minutes) => (instant === undefined ? undefined : { instant });

/** A header and a row for each item. Those of `optional` that no item fills are left out. */
export function resultRows<Item>(
  items: readonly Item[],
  columns: Columns<Item>,
  optional: Columns<Item> = {},
): ResultCell[][] {
  const filled = Object.entries({ ...columns, ...optional })
    .map(([name, cellOf]) => ({ name, cells: items.map(cellOf) }))
    .filter(({ name, cells }) => name in columns || cells.some(Boolean));
  return [
    filled.map(({ name }) => name),
    ...items.map((_, row) => filled.map(({ cells }) => cells[row])),
  ];
}

const spelt = (rows: readonly ResultCell[][], spell: (instant: Minutes) => Cell) =>
  rows.map((row) => row.map((cell) => (typeof cell === 'object' ? spell(cell.instant) : cell)));

export const forCsv = (rows: readonly ResultCell[][], zone: TimeZone) =>
  spelt(rows, (time) => zone.format(time));

/** A workbook's times have no offset, so one that the clocks repeat is written as text. */
export const forWorkbook = (rows: readonly ResultCell[][], zone: TimeZone) =>
  spelt(rows, (time) => {
    const wallClock = zone.wallClock(time);
    return zone.instantsAt(wallClock).length > 1 ? zone.format(time) : { wallClock };
  });
