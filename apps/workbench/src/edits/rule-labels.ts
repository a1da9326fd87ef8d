import type { Rules } from '@standplan/domain';

/** The rules that the page has a field for. */
export const RULE_LABELS = {
  minGapMinutes: 'Least gap on a stand (min)',
  preferredGapMinutes: 'Preferred gap (min)',
  apronMarginMinutes: 'Push-back margin (min)',
  pushBackMinutes: 'A push-back takes (min)',
  towAfterMinutes: 'Tow stays over (min)',
  towArrivalMinutes: 'Before a tow off (min)',
  towDepartureMinutes: 'After a tow on (min)',
  maxTowsAtOnce: 'Most tows at once',
  boardingMinutes: 'Boarding takes (min)',
  taxiMarginMinutes: 'Taxi margin (min)',
  maxDetourPercent: 'Longest detour (%)',
  loadFactorPercent: 'Load factor (%)',
} satisfies Partial<Record<keyof Rules, string>>;
