import type { LonLat } from '@standplan/domain';
import { parseDecimal } from '@standplan/tables';

/** Keys are in lower case, and no value is empty. */
export type Tags = ReadonlyMap<string, string>;

/** One point, line or outline of a map, whichever format it came in. */
export interface MapFeature {
  readonly tags: Tags;
  readonly shape: 'point' | 'line' | 'area';
  readonly points: readonly LonLat[];
  /** The ids of the points, where the format has them. */
  readonly ids?: readonly (string | undefined)[];
  /** Names it in a message. */
  readonly label: string;
}

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const itemsOf = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : []);

/** A number, even one in quotes. NaN for anything else. */
export const numberIn = (value: unknown) =>
  typeof value === 'number' ? value : typeof value === 'string' ? parseDecimal(value.trim()) : NaN;

export function tagsOf(entries: Iterable<readonly [string, unknown]>): Tags {
  const tags = new Map<string, string>();
  for (const [key, value] of entries) {
    const plain =
      typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean';
    const text = plain
      ? String(value)
          .replace(/\p{Cc}/gu, ' ')
          .trim()
      : '';
    if (text) tags.set(key.trim().toLowerCase(), text);
  }
  return tags;
}
