import { wholeId } from '../problem/stay';
import type { StandTerm } from './term';

/** An aircraft with no stand, if only for a part of its stay, has to be parked by hand. */
export const unassigned: StandTerm = (view) =>
  new Set(view.problem.stays.filter((stay) => !view.standOf(stay)).map(wholeId)).size;
