import { minutes, type Closure, type Period } from '@standplan/domain';
import type * as wire from '../generated/standplan/v1/period';
import { instant, invalid, present, unlessEmpty } from './checks';

export function decodePeriod(what: string, period: wire.Period | undefined): Period {
  const given = present(`the period of ${what}`, period);
  const [from, until] = [given.from, given.until].map((time) =>
    minutes(instant(`a time of ${what}`, time)),
  );
  return from < until
    ? { from, until }
    : invalid(`the period of ${what} does not end after it begins`);
}

export const encodeClosures = (closures: readonly Closure[] = []): wire.Closure[] =>
  closures.map(({ from, until, reason, arrivalsOnly = false }) => ({
    period: { from, until },
    reason,
    arrivalsOnly,
  }));

export const decodeClosures = (closures: readonly wire.Closure[]): Closure[] | undefined =>
  unlessEmpty(
    closures.map(({ period, reason, arrivalsOnly }) => ({
      ...decodePeriod('a closure', period),
      reason,
      ...(arrivalsOnly && { arrivalsOnly }),
    })),
  );
