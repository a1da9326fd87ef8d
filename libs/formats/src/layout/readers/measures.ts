import { CODE_WINGSPANS, metres, type Metres } from '@standplan/domain';

const METRES_PER_FOOT = 0.3048;
const MAX_WINGSPAN_METRES = 1000;
const CODES = new Map<string, number>(Object.entries(CODE_WINGSPANS));

/** A code letter, or a length such as `36`, `35,8 m` or `118 ft`. */
export function parseWingspan(text = ''): Metres | undefined {
  const match = /^(\d+(?:[.,]\d+)?)\s*(m|ft|')?$/i.exec(text.trim());
  const inFeet = /ft|'/i.test(match?.[2] ?? '');
  const value = match
    ? Number(match[1].replace(',', '.')) * (inFeet ? METRES_PER_FOOT : 1)
    : CODES.get(text.trim().toUpperCase());
  return value !== undefined && value <= MAX_WINGSPAN_METRES ? metres(value) : undefined;
}
