import { shareOfTime, type SolverName } from '@standplan/domain';
import { Relaxation } from '../bound/relaxation';
import { loadSolver } from '../mip/load-solver';
import { costStep, roundedUp } from '../model/cost-step';
import { mustBePlaced, type Model } from '../model/model';
import { isOver, type TaskControl, type TaskResult } from '../tasks/task';
import { pathFormulation } from './path-formulation';

/** Plans that differ by less than this share of their cost count as equally good. */
export const PROOF_TOLERANCE = 1e-6;

export interface MipBudget {
  readonly solver: SolverName;
  /** With more columns than this after narrowing, the solver is not tried. */
  readonly maxColumns: number;
  readonly maxNodes?: number;
}

export interface ProofTask {
  readonly model: Model;
  /** Only plans that cost less are looked for, and the bound goes no higher. */
  readonly cutoff: number;
  readonly deadline: number;
  /** Without one, the task ends with the relaxation's bound. */
  readonly mip?: MipBudget;
}

const MAX_STEPS = 2500;
/** Below this pace, steps no longer move the bound. */
const LEAST_PACE = 1e-5;
const STEPS_PER_REPORT = 100;

/**
 * Finds a plan under the cutoff, or proves that there is none. The relaxation gives a bound, and
 * rules out most placements; the solver takes the path formulation of what is left.
 */
export async function prove(
  { model, cutoff, deadline, mip }: ProofTask,
  control: TaskControl,
): Promise<TaskResult> {
  const step = costStep(model);
  const tolerance = PROOF_TOLERANCE * Math.abs(cutoff);
  const settled = (bound: number) =>
    roundedUp(bound, step) >= cutoff - tolerance ? cutoff : roundedUp(bound, step);

  const relaxation = new Relaxation(model);
  const relaxUntil = mip ? shareOfTime(deadline, 0.5) : deadline;
  let finished = true;
  for (
    let steps = 1;
    steps <= MAX_STEPS && relaxation.pace > LEAST_PACE && settled(relaxation.bound) < cutoff;
    steps++
  ) {
    finished = !isOver(relaxUntil, control);
    if (!finished) break;
    // Aiming a little past the cutoff keeps the last steps from dwindling.
    relaxation.step(cutoff + 0.1 * model.scale.fine);
    if (steps % STEPS_PER_REPORT === 0) control.report({ lowerBound: settled(relaxation.bound) });
  }
  const lowerBound = settled(relaxation.bound);
  if (lowerBound >= cutoff || !mip) return { lowerBound, finished };
  control.report({ lowerBound });

  const worthwhile = step > 0 ? roundedUp(cutoff, step) - 0.999 * step : cutoff - tolerance;
  const narrowed = relaxation.narrowed(worthwhile);
  const { choices } = narrowed.model;
  if (choices.some((stands, stay) => stands.length === 0 && mustBePlaced(narrowed.model, stay)))
    return { lowerBound: cutoff, finished: true };
  const formulation = pathFormulation(narrowed.model, narrowed.allows);
  if (formulation.program.columnCount > mip.maxColumns) return { lowerBound, finished };

  const boundFrom = (bound: number) =>
    bound >= worthwhile ? cutoff : Math.max(lowerBound, settled(bound));
  const result = (await loadSolver(mip.solver)).solve(formulation.program, {
    deadline,
    maxNodes: mip.maxNodes,
    absoluteGap: tolerance,
    cutoff: worthwhile,
    tight: true,
    shouldStop: () => control.shouldStop(),
    onSolution: (values) => control.report({ assignment: formulation.assignmentOf(values) }),
    onBound: (bound) => control.report({ lowerBound: boundFrom(bound) }),
  });
  return {
    assignment: result.values && formulation.assignmentOf(result.values),
    lowerBound: boundFrom(result.lowerBound),
    finished: result.finished,
    outOfMemory: result.outOfMemory,
  };
}
