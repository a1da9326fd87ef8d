import { samePlan, type Plan, type Solution } from '@standplan/domain';
import type { Evaluated } from './plan-evaluator';

const WITHOUT_ROUTER =
  'The router did not route these stands, so aircraft take shortest paths, with more conflicts than need be.';

/** The plan that a run would end with. Each change of it, or of what must be said of it, is told. */
export class BestPlan {
  evaluated?: Evaluated;
  /** The gate service's first, for as long as it may yet be improved. */
  roughPlan?: Plan;
  private said = '';

  constructor(
    private readonly notes: ReadonlySet<string>,
    private readonly tell: (solution: Solution) => void,
  ) {}

  /** Whether there is none, or only the first. */
  get isRough(): boolean {
    const { evaluated, roughPlan } = this;
    return !evaluated || (!!roughPlan && samePlan(roughPlan, evaluated.solution.plan));
  }

  adopt(evaluated = this.evaluated): void {
    if (!evaluated) return;
    const isNew = evaluated !== this.evaluated;
    this.evaluated = evaluated;
    const notes = [...this.notes, ...(evaluated.withoutRouter ? [WITHOUT_ROUTER] : [])];
    const remarks = { ...(this.isRough && { rough: true }), ...(notes.length > 0 && { notes }) };
    if (!isNew && JSON.stringify(remarks) === this.said) return;
    this.said = JSON.stringify(remarks);
    this.tell({ ...evaluated.solution, ...remarks });
  }

  adoptIfBetter(evaluated: Evaluated | undefined): void {
    if (evaluated && evaluated.merit < (this.evaluated?.merit ?? Infinity) - 1e-9)
      this.adopt(evaluated);
  }

  /** Shortest paths can cost more in conflicts than a stay with no stand does, but a stand matters more. */
  fallBackOn(evaluated: Evaluated): void {
    const unassigned = (each?: Evaluated) => each?.solution.terms.unassigned ?? Infinity;
    if (this.isRough || unassigned(evaluated) < unassigned(this.evaluated)) {
      const isSame =
        this.evaluated && samePlan(this.evaluated.solution.plan, evaluated.solution.plan);
      if (!isSame) this.adopt(evaluated);
    } else this.adoptIfBetter(evaluated);
  }
}
