import { sum } from '../support/collections';
import { PART_KINDS, type Stay } from '../problem/stay';
import type { StandTerm } from './term';

/** For a stay on this stand, or on none. */
export function changePrice({ publishedStand, part }: Stay, stand: string | undefined): number {
  if (publishedStand === undefined || publishedStand === stand) return 0;
  return part ? 1 / PART_KINDS.length : 1;
}

/** Passengers and crews have been told the published stand. */
export const changes: StandTerm = (view) =>
  sum(view.problem.stays.map((stay) => changePrice(stay, view.standOf(stay)?.name)));
