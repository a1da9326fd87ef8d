import type { FollowedRoute } from '../hard-rules/route';
import type { TaxiRules } from '../problem/rules';
import { sum } from '../support/collections';
import { secondsToCover } from '../taxiing/pace';

/** Engines run all the way to a far stand. Waiting is left out, and so are tows, which have a price of their own. */
export const taxiMinutes = (routes: readonly FollowedRoute[], rules: TaxiRules) =>
  sum(
    routes.map(({ movement, path }) =>
      movement.towed ? 0 : secondsToCover(path.length, movement, rules) / 60,
    ),
  );
