import type { StandTerm } from './term';

/** An aircraft with no stand, if only for a part of its stay, has to be parked by hand. */
export const unassigned: StandTerm = ({ periods }) =>
  new Set(periods.filter(({ stand }) => !stand).map(({ stay }) => stay.id)).size;
