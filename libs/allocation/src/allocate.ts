import {
  provesOptimal,
  type Allocation,
  type AllocationControl,
  type AllocationOptions,
  type Method,
  type StandProblem,
} from '@standplan/domain';
import { Job } from './methods/job';
import { searchMethod } from './methods/search-method';
import { IndexedProblem } from './model/indexed-problem';
import { construct } from './search/construct';
import { SearchState } from './search/search-state';
import { runInline, type TaskRunner } from './tasks/run-task';
import { shareOfTime } from './tasks/task';

const METHODS: Record<Method, (job: Job) => Promise<void>> = {
  auto: searchMethod,
  search: searchMethod,
  exact: async (job) => {
    const { deadline, options } = job.settings;
    await searchMethod(job, 0.09 * Math.min(1, options.effort ?? 1), shareOfTime(deadline, 0.2));
    await job.run({ kind: 'exact', model: job.model, solver: options.solver, deadline, start: job.best });
  },
};

/**
 * The one door to every method. The problem must be free of `standProblemFaults`. It always gives
 * a valid plan: when time runs out or the signal aborts, the best one so far.
 */
export async function allocate(
  problem: StandProblem,
  options: AllocationOptions,
  { signal, onProgress }: AllocationControl = {},
  runner: TaskRunner = runInline,
): Promise<Allocation> {
  const deadline = Date.now() + 1000 * (options.timeLimit ?? Infinity);
  const indexed = new IndexedProblem(problem, options.combinations);
  const first = construct(new SearchState(indexed.model), options.start && indexed.assignmentOf(options.start));
  const job = new Job(indexed.model, first, {
    options,
    deadline,
    runner,
    signal,
    onPlan: (assignment, objective) => onProgress?.({ plan: indexed.planOf(assignment), objective }),
  });
  await METHODS[options.method](job);
  const lowerBound = job.lowerBound > -Infinity ? Math.min(Math.max(job.lowerBound, 0), job.objective) : undefined;
  return {
    plan: indexed.planOf(job.best),
    objective: job.objective,
    lowerBound,
    finished: job.finished || provesOptimal(lowerBound, job.objective),
  };
}
