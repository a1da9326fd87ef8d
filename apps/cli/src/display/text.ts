/** With up to four decimals. */
export const figure = (value: number) => String(+value.toFixed(4));

/** Aligns the columns in `left` left, and the others right. */
export function table(rows: readonly (readonly string[])[], left = [0]): string[] {
  const widths = (rows.at(0) ?? []).map((_, column) =>
    Math.max(...rows.map((row) => row[column].length)),
  );
  const pad = (cell: string, column: number) =>
    left.includes(column) ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return rows.map((row) => `  ${row.map(pad).join('   ')}`.trimEnd());
}

const FEW = 5;

/** `where` tells where the rest can be seen. */
export const firstFew = (lines: readonly string[], where: string) =>
  lines.length > FEW
    ? [...lines.slice(0, FEW), `… and ${lines.length - FEW} more; ${where}.`]
    : [...lines];
