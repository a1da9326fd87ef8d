import {
  InputError,
  type ExportOptions,
  type StandProblem,
  withoutDelays,
} from '@standplan/domain';
import { IndexedProblem } from './model/indexed-problem';
import { placementCount } from './model/model';
import { runInline, type TaskRunner } from './tasks/run-task';

/** The file is built in the solver's memory, which is 2 GiB. */
const MAX_PLACEMENTS = 60_000;

/** The problem's MIP as a file. Its optimum is the lowest `standCost`, at the scheduled times. */
export async function exportModel(
  problem: StandProblem,
  options: ExportOptions,
  runner: TaskRunner = runInline,
  signal = new AbortController().signal,
): Promise<Uint8Array> {
  const { model, stays } = new IndexedProblem(withoutDelays(problem));
  if (model.stayCount === 0)
    throw InputError.of('There are no stays, and so no model', 'Give a schedule that has some');
  if (placementCount(model) > MAX_PLACEMENTS) {
    throw InputError.of(
      `The model has ${placementCount(model)} ways to place a stay, and at most ${MAX_PLACEMENTS} can be exported`,
      'Export one terminal, or one day, at a time',
    );
  }
  const names = {
    stayIds: stays.map(({ id }) => id),
    standNames: problem.stands.map(({ name }) => name),
  };
  const { file } = await runner({ kind: 'export', model, ...options, ...names }, () => {}, signal);
  return file ?? new Uint8Array();
}
