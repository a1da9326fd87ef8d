import type { StandPeriod } from '../problem/stand-period';
import { PERIOD_KINDS } from '../problem/stay';
import { sum } from '../support/collections';
import type { StandTerm } from './term';

/** For a period on this stand, or on none. Each flight of a stay in one piece pays half. */
export function changePrice({ stay, isPart }: StandPeriod, stand: string | undefined): number {
  const { publishedStand, publishedDepartureStand = publishedStand } = stay;
  const leaves = (published?: string) => Number(published !== undefined && published !== stand);
  return isPart
    ? leaves(publishedStand) / PERIOD_KINDS.length
    : (leaves(publishedStand) + leaves(publishedDepartureStand)) / 2;
}

/** Passengers and crews have been told the published stand. */
export const changes: StandTerm = ({ periods }) =>
  sum(periods.map((period) => changePrice(period, period.stand?.name)));
