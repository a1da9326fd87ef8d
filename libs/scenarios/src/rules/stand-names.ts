import type { Stand } from '@standplan/domain';
import type { Row } from '@standplan/tables';

const SELECTORS: Record<string, ((stand: Stand) => readonly string[]) | undefined> = {
  terminal: ({ terminal }) => [terminal],
  group: ({ groups }) => groups,
  kind: ({ kind }) => [kind],
  provides: ({ provides }) => provides,
};

const same = (a: string, b: string) => a.toLowerCase() === b.trim().toLowerCase();

function matching(item: string, stands: readonly Stand[]): readonly Stand[] {
  const exact = stands.filter(({ name }) => name === item);
  if (exact.length > 0) return exact;
  if (item === '*') return stands;
  const [, key = '', value = ''] = /^(\w+)\s*:(.*)$/.exec(item) ?? [];
  const valuesOf = Object.hasOwn(SELECTORS, key.toLowerCase()) && SELECTORS[key.toLowerCase()];
  return stands.filter((stand) =>
    valuesOf ? valuesOf(stand).some((own) => same(own, value)) : same(stand.name, item),
  );
}

/** The stands that a cell lists, by name or as `terminal:T1`, `group:G`, `kind:remote`, `provides:tag` or `*`. */
export function standsIn<Column extends string>(
  row: Row<Column>,
  column: Column,
  stands: readonly Stand[],
): string[] {
  const names = row.list(column).flatMap((item) => {
    const found = matching(item, stands);
    if (found.length === 0)
      row.fault(
        `${column} has "${item}", which matches no stand`,
        'Write names of stands joined by |, or terminal:NAME, group:NAME, kind:remote or provides:TAG',
      );
    return found.map(({ name }) => name);
  });
  return [...new Set(names)];
}
