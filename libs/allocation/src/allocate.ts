import {
  deadlineIn,
  expectedOf,
  foldedPlan,
  horizonWindows,
  inParts,
  knownConflicts,
  partsView,
  planInParts,
  provesOptimal,
  scoreStands,
  type Allocation,
  type AllocationControl,
  type AllocationOptions,
  type Candidate,
  type Method,
  type StandProblem,
} from '@standplan/domain';
import { autoMethod } from './methods/auto-method';
import { exactMethod } from './methods/exact-method';
import { horizonMethod } from './methods/horizon-method';
import { Job } from './methods/job';
import { searchMethod } from './methods/search-method';
import { IndexedProblem } from './model/indexed-problem';
import { construct } from './search/construct';
import { SearchState } from './search/search-state';
import { runInline, type TaskRunner } from './tasks/run-task';
import { withoutClashes } from './without-clashes';

const METHODS: Record<Method, (job: Job, problem: IndexedProblem) => Promise<void>> = {
  auto: autoMethod,
  search: searchMethod,
  exact: (job) => exactMethod(job),
  horizon: (job, { stays }) => horizonMethod(job, horizonWindows(stays, job.options)),
};

const WITHOUT_SOLVER =
  'HiGHS could not get the memory that it needs, so the plan and its bound were made without it.';

async function solve(
  problem: StandProblem,
  options: AllocationOptions,
  { signal, onProgress }: AllocationControl,
  runner: TaskRunner,
): Promise<Allocation> {
  const deadline = deadlineIn(options.timeLimit);
  const indexed = new IndexedProblem(problem, options.combinations, options.prices);
  const first = construct(
    new SearchState(indexed.model),
    options.start && indexed.assignmentOf(options.start),
  );
  const notes = new Set<string>();
  const job = new Job(indexed.model, first, {
    options,
    deadline,
    runner,
    signal,
    onOutOfMemory: () => notes.add(WITHOUT_SOLVER),
    onPlan: (assignment, objective) =>
      onProgress?.({ plan: indexed.planOf(assignment), objective }),
  });
  await METHODS[options.method](job, indexed);
  const lowerBound =
    job.lowerBound > 0 || job.isProven ? Math.min(job.lowerBound, job.objective) : undefined;
  return {
    plan: indexed.planOf(job.best),
    objective: job.objective,
    lowerBound,
    finished: job.finished || provesOptimal(lowerBound, job.objective),
    ...(notes.size > 0 && { notes: [...notes] }),
  };
}

/**
 * The one door to every method. The problem must be free of `standProblemFaults`. It always gives
 * a valid plan: when time runs out or the signal aborts, the best one so far. Only frozen
 * stays may clash in it, and then it comes with no bound, and its objective lacks `prices`.
 */
export async function allocate(
  problem: StandProblem,
  options: AllocationOptions,
  control: AllocationControl = {},
  runner: TaskRunner = runInline,
): Promise<Allocation> {
  const untangled = withoutClashes(inParts(problem));
  if (untangled.setAside.size === 0) return solve(problem, options, control, runner);

  const completed = ({ plan }: Candidate): Candidate => {
    const all = new Map([...plan, ...untangled.setAside]);
    const foreseen =
      problem.weights.taxiConflicts * knownConflicts(options.combinations ?? [], all);
    const view = partsView(problem, all);
    const score = scoreStands(view);
    return {
      plan: foldedPlan(problem, all),
      objective: (expectedOf(view, score) ?? score).standCost + foreseen,
    };
  };
  const { finished, notes, ...best } = await solve(
    untangled.problem,
    { ...options, start: options.start && planInParts(problem, options.start) },
    { ...control, onProgress: (candidate) => control.onProgress?.(completed(candidate)) },
    runner,
  );
  return { ...completed(best), finished, notes };
}
