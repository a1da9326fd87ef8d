import type { SolverName, TieBreak } from '@standplan/domain';
import { loadSolver } from '../mip/load-solver';
import type { Assignment, Model } from '../model/model';
import { objectiveOf } from '../model/objective';
import type { TaskControl, TaskResult } from '../tasks/task';
import { pairwiseFormulation, tieBreakAllowance } from './pairwise-formulation';
import { PROOF_TOLERANCE } from './prove';

export interface PairwiseTask {
  readonly model: Model;
  readonly solver: SolverName;
  readonly tieBreaks: readonly TieBreak[];
  readonly deadline: number;
  readonly maxNodes?: number;
  /** Valid. */
  readonly start: Assignment;
}

/** Hands the thesis's model, whole, to the solver. */
export async function solvePairwise(task: PairwiseTask, control: TaskControl): Promise<TaskResult> {
  const { model, tieBreaks, start } = task;
  const objective = objectiveOf(model, start);
  const allowance = tieBreakAllowance(model, tieBreaks, objective);
  const formulation = pairwiseFormulation(model, tieBreaks, allowance);
  const { values, lowerBound, ...ending } = (await loadSolver(task.solver)).solve(
    formulation.program,
    {
      deadline: task.deadline,
      maxNodes: task.maxNodes,
      absoluteGap: PROOF_TOLERANCE * objective,
      start: formulation.valuesOf(start),
      shouldStop: () => control.shouldStop(),
      onSolution: (solution) => control.report({ assignment: formulation.assignmentOf(solution) }),
      onBound: (bound) => control.report({ lowerBound: bound - allowance }),
    },
  );
  return {
    assignment: values && formulation.assignmentOf(values),
    lowerBound: lowerBound - allowance,
    ...ending,
  };
}
