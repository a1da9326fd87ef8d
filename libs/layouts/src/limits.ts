import { InputError } from '@standplan/domain';

/** What a layout file may hold. The largest airports need a tenth of it or less. */
export const LAYOUT_LIMITS = {
  megabytes: 128,
  'levels of nesting': 32,
  'points on lines': 250_000,
  stands: 5000,
  'kilometres across': 50,
  'kilometres of lines': 5000,
} as const;

/** Ends the reading of a layout. `readAirport` adds the file's name. */
export function refuse(problem: string, cure: string, row?: number): never {
  throw new InputError([{ problem, cure, row }]);
}

export function checkLimit(what: keyof typeof LAYOUT_LIMITS, count: number): void {
  if (count <= LAYOUT_LIMITS[what]) return;
  refuse(
    `the layout has more than the limit of ${LAYOUT_LIMITS[what].toLocaleString('en')} ${what}`,
    what === 'levels of nesting'
      ? 'Check that this is the right file'
      : 'Keep one airport in the file, and look for a point that lies far from the rest',
  );
}
