import type { SolverName } from '@standplan/domain';
import { loadSolver } from '../mip/load-solver';
import type { Assignment, Model } from '../model/model';
import { cheapest, objectiveOf } from '../model/objective';
import type { TaskControl, TaskResult } from '../tasks/task';
import { pathFormulation } from './path-formulation';

export interface ExactTask {
  readonly model: Model;
  readonly solver: SolverName;
  readonly deadline: number;
  /** Valid. */
  readonly start: Assignment;
}

export async function exact({ model, solver, deadline, start }: ExactTask, control: TaskControl): Promise<TaskResult> {
  if (model.stayCount === 0) return { assignment: start, lowerBound: 0, finished: true };
  const formulation = pathFormulation(model);
  const { values, lowerBound, finished } = (await loadSolver(solver)).solve(formulation.program, {
    deadline,
    absoluteGap: 1e-6 * objectiveOf(model, start),
    start: formulation.valuesOf(start),
    shouldStop: () => control.shouldStop(),
    onSolution: (solution) => control.report({ assignment: formulation.assignmentOf(solution) }),
  });
  return { assignment: values ? cheapest(model, [start, formulation.assignmentOf(values)]) : start, lowerBound, finished };
}
