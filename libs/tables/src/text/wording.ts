/** The first few names, and how many more there are. */
export function listed(names: readonly string[], most = 8, separator = ', '): string {
  const more = names.length - most;
  return more > 1
    ? `${names.slice(0, most).join(separator)} and ${more} more`
    : names.join(separator);
}

export const byName = new Intl.Collator('en', { numeric: true }).compare;
