import type { StandTerm } from './term';

/** An aircraft with no stand has to be parked by hand, wherever there is room. */
export const unassigned: StandTerm = ({ problem, placements }) =>
  problem.stays.length - placements.length;
