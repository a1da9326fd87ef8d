import { metres, type Metres } from './units';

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

/** IATA type codes by wingspan in metres: those of the thesis's appendix A, and later types. */
const WINGSPANS = `
  15.9 J31, 17 D28, 18.4 J41, 19.3 DF3, 19.6 CCJ, 19.8 DHT, 20 ER3 ERD ER4, 21 D38 FRJ, 21.2 CRJ CR2, 21.4 SF3,
  22.8 SH3 SH6, 23.2 CR7 CR9, 24.6 AT4 AT5, 24.8 S20, 25.1 F23 F24, 25.8 DH1 CS5, 26 E70 E75,
  26.3 AR1 ARJ AR7 AR8 141 142 143 CRK, 27.1 AT7, 27.4 D91 DH3,
  28.1 100 F70, 28.4 DH4 DH7 731 732 717 D92 D93 D94 D95, 28.7 CCX E90 E95 E7W, 28.9 733 734 735, 29 F27 F50,
  29.2 A26, 30.6 ATP, 31.2 73C, 32.9 M81 M82 M83 M87 M88 M90 721 722, 33.7 290, 34.1 318 319 320 321,
  34.3 736 737 73G 738 739, 35.1 221 223 295, 35.8 73W 73H 73J 32A 32B 32N 32Q 31N, 35.9 7M7 7M8 7M9,
  37.6 TU5, 38.1 ANF 752 753, 40.4 LOH, 41.1 75W,
  42 T20, 43.4 IL6 D8M, 43.9 312 313, 44.4 703, 44.8 AB4 AB5 AB6, 47.4 L11 D11, 47.6 762 763, 48.1 ILW,
  50.1 L15, 50.5 D1C IL7, 50.9 76W, 51.9 764 M11,
  59.6 741 742 743 74L, 60.1 788 789 781 IL9, 60.3 332 333 342 343, 60.9 772 773,
  63.5 345 346, 64 338 339, 64.4 A22, 64.8 359 351 777 77L 77W, 64.9 744, 68.4 748 74H, 73.3 A4F, 79.8 380 388`;

const BY_TYPE = new Map(
  WINGSPANS.split(',').flatMap((entry) => {
    const [wingspan, ...types] = entry.trim().split(' ');
    return types.map((type) => [type, metres(Number(wingspan))] as const);
  }),
);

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

export function sizeOfType(aircraftType: string): number | undefined {
  const wingspan = BY_TYPE.get(aircraftType);
  return wingspan && sizeOfWingspan(wingspan);
}

/** The type's own wingspan, unless the type is unknown or the size given says otherwise. */
export function wingspanOf({ aircraftType, size }: { aircraftType: string; size: number }): Metres {
  const wingspan = BY_TYPE.get(aircraftType);
  return wingspan && sizeOfWingspan(wingspan) === size
    ? wingspan
    : metres(SIZE_GROUPS[size - MIN_SIZE][1]);
}
