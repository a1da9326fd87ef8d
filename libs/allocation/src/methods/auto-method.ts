import { secondsUntil, shareOfTime, sum } from '@standplan/domain';
import { independentParts } from '../model/independent-parts';
import { tooRiskyToBranch } from '../model/risks';
import type { Job } from './job';
import { raiseBound } from './proof';
import { searchFully, searchInParallel, searchQuickly } from './search-method';

/** A part with more placements than this, a busy terminal's day, is too slow to branch on. */
const MAX_BRANCHING_PLACEMENTS = 6000;
/** With no time limit, the solver gets only what it can finish in a moment. */
const WITHOUT_TIME_LIMIT = { maxColumns: 6000, maxNodes: 30 };
const WITH_TIME_LIMIT = { maxColumns: 60_000 };
/** The search before branching, when there is time for both. */
const EFFORT_BEFORE_BRANCHING = 4;

/** A day's bound says little until it has had about this long. */
const BOUND_SECONDS = 1.3;

function canBranch({ model }: Job): boolean {
  if (tooRiskyToBranch(model)) return false;
  const parts = independentParts({ ...model, peaks: model.peaks.slice(1) }, true);
  return parts.every(
    (stays) => sum(stays.map((stay) => model.choices[stay].length)) <= MAX_BRANCHING_PLACEMENTS,
  );
}

/**
 * A quick search, a bound, the main search, then branching on each part that is small enough.
 * It stops as soon as the plan meets the bound.
 */
export async function autoMethod(job: Job): Promise<void> {
  const { model, deadline, options } = job;
  const limited = deadline < Infinity;
  if (!options.start) await searchQuickly(job);
  // Feedback comes round after round, and the bound of one round is of no use to the next.
  if ((model.causes.length > 0 || options.prices) && options.start) return searchFully(job);

  const boundShare = Math.min(0.6, Math.max(0.25, BOUND_SECONDS / secondsUntil(deadline)));
  await raiseBound(job, { deadline: shareOfTime(deadline, boundShare), loosely: true });
  if (!canBranch(job)) return searchFully(job);

  await searchInParallel(job, limited ? EFFORT_BEFORE_BRANCHING : job.effort, deadline);
  // jslp is for those who ask for it by name with an exact method; it would refuse most parts.
  const mip = { solver: 'highs' as const, ...(limited ? WITH_TIME_LIMIT : WITHOUT_TIME_LIMIT) };
  await raiseBound(job, { deadline, loosely: true, mip });
  if (!limited || secondsUntil(deadline) <= 0) return;
  // Each part is solved, but they share some costs that it takes the whole to settle.
  await raiseBound(job, { deadline: shareOfTime(deadline, 0.7), loosely: false, mip });
  await searchFully(job);
}
