import { LENGTHS } from './aircraft-lengths';
import { typeCodeOf } from './aircraft-names';
import { ICAO_TO_IATA, WINGSPANS } from './aircraft-types';
import { getOrCreate } from '../support/collections';
import { metres, type Metres } from '../support/units';
import { hasWildcard, matchesPattern } from '../support/wildcards';

export const MIN_SIZE = 1;
export const MAX_SIZE = 12;

/**
 * For each size group of Neuman (2014), appendix A: the wingspan up to which a type belongs to
 * it, and that of its widest airliner, which an aircraft of unknown type is taken to have.
 */
const SIZE_GROUPS = [
  [22, 21.5],
  [27.7, 27.4],
  [29.1, 29],
  [34.2, 34.1],
  [35, 34.4],
  [36, 35.9],
  [41.5, 41.1],
  [49, 48.1],
  [52.5, 52],
  [61.5, 61],
  [79, 64.9],
  [Infinity, 79.8],
];

export const isSize = (size: number) =>
  Number.isInteger(size) && size >= MIN_SIZE && size <= MAX_SIZE;

export const sizeOfWingspan = (wingspan: Metres) =>
  MIN_SIZE + SIZE_GROUPS.findIndex(([upTo]) => wingspan <= upTo);

/** The wingspans in metres that ICAO's aerodrome code letters stand for. */
export const CODE_WINGSPANS = { A: 15, B: 24, C: 36, D: 52, E: 65, F: 80 } as const;

/** The largest size group whose airliners all fit within a wingspan; 1 if none does. */
export const sizeWithin = (wingspan: number) =>
  MIN_SIZE +
  Math.max(
    0,
    SIZE_GROUPS.findLastIndex(([, widest]) => widest <= wingspan),
  );

/** Of an IATA code, an ICAO code or a name such as 737 MAX 8, in capitals. */
export const wingspanOfType = (aircraftType: string): Metres | undefined =>
  WINGSPANS.get(typeCodeOf(aircraftType) ?? '');

export function sizeOfType(aircraftType: string): number | undefined {
  const wingspan = wingspanOfType(aircraftType);
  return wingspan && sizeOfWingspan(wingspan);
}

/** Airlines coin codes such as 73A for their cabins: this is the widest type that begins alike. */
export function widestOfFamily(aircraftType: string): string | undefined {
  if (!/^\d\d\w$/.test(aircraftType)) return undefined;
  return [...WINGSPANS]
    .filter(([code]) => code.startsWith(aircraftType.slice(0, 2)))
    .sort(([, a], [, b]) => b - a)
    .at(0)?.[0];
}

/** Whether two spellings name one type. Two IATA codes never do: 320 and 32A differ in wings. */
export function isSameType(one: string, other: string): boolean {
  const [a, b] = [one, other].map((type) => typeCodeOf(type) ?? type);
  return a === b || !!ICAO_TO_IATA.get(a)?.includes(b) || !!ICAO_TO_IATA.get(b)?.includes(a);
}

const sameTypes = new Map<string, string[]>();

/** A known type's code, and those that it has in the other system. */
function codesOf(aircraftType: string): readonly string[] {
  const code = typeCodeOf(aircraftType);
  if (!code) return [];
  return getOrCreate(sameTypes, code, () =>
    [...WINGSPANS.keys()].filter((other) => isSameType(code, other)),
  );
}

/** In any letter case and across the systems, so that `B74*` matches 74N. No type matches nothing. */
export function matchesType(pattern: string, aircraftType: string): boolean {
  const type = aircraftType.toUpperCase();
  if (!type) return false;
  return hasWildcard(pattern)
    ? [type, ...codesOf(type)].some((spelling) => matchesPattern(pattern, spelling))
    : isSameType(pattern.toUpperCase(), type);
}

interface Aircraft {
  readonly aircraftType: string;
  readonly size: number;
  readonly wingspan?: Metres;
  readonly length?: Metres;
}

/** Its own, or else its type's, unless the type is unknown or the size given says otherwise. */
export function wingspanOf({ aircraftType, size, wingspan }: Aircraft): Metres {
  if (wingspan !== undefined) return wingspan;
  const ofType = wingspanOfType(aircraftType);
  return ofType && sizeOfWingspan(ofType) === size
    ? ofType
    : metres(SIZE_GROUPS[size - MIN_SIZE][1]);
}

export const lengthOfType = (aircraftType: string): Metres | undefined =>
  LENGTHS.get(typeCodeOf(aircraftType) ?? '');

const LONGEST_BY_SIZE = SIZE_GROUPS.map((_, index) =>
  Math.max(
    ...[...LENGTHS].map(([code, length]) => (sizeOfType(code) === MIN_SIZE + index ? length : 0)),
  ),
);

/** Its own, or else its type's, or else that of the longest known type in its size group. */
export const lengthOf = ({ aircraftType, size, length }: Aircraft): Metres =>
  length ?? lengthOfType(aircraftType) ?? metres(LONGEST_BY_SIZE[size - MIN_SIZE]);
