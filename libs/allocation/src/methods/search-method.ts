import { recombined } from '../search/recombine';
import { movesForEffort } from '../search/search';
import { SearchState } from '../search/search-state';
import { LANES } from '../tasks/run-task';
import { shareOfTime, type Finding } from '../tasks/task';
import type { Job } from './job';

/** With a time limit the clock sets the pace; this only keeps a small problem from idling it away. */
const EFFORT_WITH_TIME_LIMIT = 200;
const QUICK_EFFORT = 0.1;

/** Searches from the job's best plan in every lane, and recombines what they find. */
export async function searchInLanes(job: Job, effort: number, deadline: number): Promise<void> {
  if (job.isProven) return;
  const { model, best: start } = job;
  const moves = movesForEffort(model, effort);
  const found = Array.from({ length: LANES }, () => start);
  await job.all(
    found.map(async (_, lane) => {
      // Only one lane speaks as it goes, so that the order of reports is always the same.
      const take = ({ assignment = found[lane] }: Finding) => {
        found[lane] = assignment;
        if (lane === 0) job.take({ assignment });
      };
      await job.run({ kind: 'search', model, seed: job.nextSeed(), moves, deadline, start, goodEnough: job.provenAt }, take);
    }),
  );
  const state = new SearchState(model);
  job.take({ assignment: [...found, job.best].reduce((best, other) => recombined(state, other, best)) });
}

/** A fair plan early: for whoever stops the job soon, and for a bound to aim at. */
export const searchQuickly = (job: Job) => searchInLanes(job, QUICK_EFFORT * Math.min(1, job.effort), shareOfTime(job.deadline, 0.08));

/** Uses the job's effort, or all of its time. */
export const searchFully = (job: Job) => searchInLanes(job, job.deadline < Infinity ? EFFORT_WITH_TIME_LIMIT : job.effort, job.deadline);

export async function searchMethod(job: Job): Promise<void> {
  if (!job.options.start) await searchQuickly(job);
  await searchFully(job);
}
