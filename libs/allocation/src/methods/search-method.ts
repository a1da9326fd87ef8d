import { movesForEffort } from '../search/search';
import type { Job } from './job';

/** With a time limit the clock sets the pace; this only keeps a small problem from idling it away. */
const EFFORT_WITH_TIME_LIMIT = 50;

export async function searchMethod(job: Job, effort = job.settings.options.effort ?? 1, deadline = job.settings.deadline): Promise<void> {
  const { model } = job;
  const { seed, start, timeLimit } = job.settings.options;
  const moves = movesForEffort(model, timeLimit === undefined || effort < 0.1 ? effort : EFFORT_WITH_TIME_LIMIT);
  await job.run({ kind: 'search', model, seed, moves, deadline, start: start && job.best });
}
