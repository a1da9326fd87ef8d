export const MIN_SIZE = 1;
export const MAX_SIZE = 12;

/** IATA type codes by size group, from 1 up. The groups are those of Neuman (2014), appendix A. */
const TYPES_BY_SIZE = [
  'J31 D28 J41 DF3 CCJ DHT ER3 ERD ER4 D38 FRJ CRJ SF3',
  'SH3 SH6 CR9 CR7 AT4 S20 F23 F24 DH1 CS5 E70 E75 AR1 ARJ AR7 AR8 141 142 143 AT7 D91 DH3',
  '100 F70 DH4 731 732 DH7 D92 D93 D94 D95 717 CCX E90 E95 733 734 735 F27 F50',
  'A26 ATP 73C M81 M82 M83 M87 M88 M90 721 722 318 319 320 321',
  '736 737 73G 738 739',
  '73W 73H 73J',
  'TU5 ANF 752 753 LOH 75W',
  'T20 IL6 D8M 312 313 703 AB4 AB5 AB6 L11 D11 762 763 ILW',
  'L15 D1C IL7 76W 764 M11',
  '741 742 743 74L 788 IL9 332 333 342 343 772 773',
  '789 345 346 358 359 351 A22 777 77L 77W 744 748 A4F A5F',
  '380 388',
];

const SIZES = new Map(
  TYPES_BY_SIZE.flatMap((types, index) =>
    types.split(' ').map((type) => [type, index + MIN_SIZE] as const),
  ),
);

export const sizeOfType = (aircraftType: string) => SIZES.get(aircraftType.toUpperCase());

export const isSize = (size: number) => Number.isInteger(size) && size >= MIN_SIZE && size <= MAX_SIZE;
