import { groupBy, sum } from '../support/collections';
import { crowdsOf, largestCrowd } from './peak-conflicts';
import type { StandTerm } from './term';

/** Each push-back area's own worst jam, so that one bad area does not excuse the others. */
export const groupPeakConflicts: StandTerm = (view) =>
  sum(
    [...groupBy(crowdsOf(view.problem), ({ group }) => group).values()].map((crowds) =>
      largestCrowd(view, crowds),
    ),
  );
