import FlatQueue from 'flatqueue';
import type { LinearProgram } from './linear-program';
import type { MipOptions, MipResult } from './mip-solver';
import { PseudoCosts } from './pseudo-costs';

/** A program without its integrality, which is solved again from its last basis after each change. */
export interface WarmLp<Basis> {
  setUpper(column: number, upper: number): void;
  /** Undefined when time ran out, and null when nothing costs less than the cutoff. */
  solve(cutoff: number): LpSolution | null | undefined;
  saveBasis(): Basis;
  loadBasis(basis: Basis): void;
}

export interface LpSolution {
  readonly objective: number;
  readonly values: Float64Array;
  readonly reducedCosts: Float64Array;
}

interface Node<Basis> {
  /** Its parent's objective. */
  readonly bound: number;
  readonly parent?: Node<Basis>;
  /** Columns held at 0, besides those of its ancestors. */
  readonly closed: number[];
  readonly branch?: { readonly column: number; readonly side: number; readonly value: number };
  basis?: Basis;
}

const INTEGRALITY = 1e-6;
/** Past so many waiting nodes, new ones keep no basis to start from. */
const MAX_SAVED_BASES = 2000;

/**
 * Plain branch and bound: best bound first, with dives. Where the relaxation is tight it needs few
 * nodes, and beats a general solver, which spends its time on cuts and heuristics. It branches on
 * the program's choices, and any other integer column must come out whole once they do.
 */
export class BranchAndBound<Basis> {
  private readonly choiceOf: ReadonlyMap<number, readonly number[]>;
  private readonly choiceColumns: readonly number[];
  private readonly pseudoCosts: PseudoCosts;
  private readonly waiting = new FlatQueue<Node<Basis>>();
  private closed: Uint8Array;
  private cutoff: number;
  private best?: Float64Array;

  constructor(
    program: LinearProgram,
    private readonly lp: WarmLp<Basis>,
    private readonly options: MipOptions,
  ) {
    this.choiceOf = new Map(
      program.choices.flatMap((choice) => choice.map((column) => [column, choice])),
    );
    this.choiceColumns = [...this.choiceOf.keys()];
    this.pseudoCosts = new PseudoCosts(program.columnCount);
    this.closed = new Uint8Array(program.columnCount);
    this.cutoff = options.cutoff ?? Infinity;
  }

  run(): MipResult {
    const { options, waiting } = this;
    let node: Node<Basis> | undefined = { bound: -Infinity, closed: [] };
    let reported = -Infinity;
    for (let solved = 0; node; node ??= waiting.pop()) {
      if (node.bound >= this.cutoff) {
        node = undefined;
        continue;
      }
      const lowerBound = Math.min(node.bound, waiting.peekValue() ?? Infinity);
      if (lowerBound > reported + options.absoluteGap) options.onBound?.((reported = lowerBound));
      if (solved++ === options.maxNodes) return { values: this.best, lowerBound, finished: true };
      const solution: LpSolution | null | undefined = options.shouldStop()
        ? undefined
        : this.solve(node);
      if (solution === undefined) return { values: this.best, lowerBound, finished: false };
      node = solution ? this.expand(node, solution) : undefined;
    }
    return { values: this.best, lowerBound: this.cutoff, finished: true };
  }

  private solve(node: Node<Basis>): LpSolution | null | undefined {
    const closed = new Uint8Array(this.closed.length);
    for (let at: Node<Basis> | undefined = node; at; at = at.parent)
      for (const column of at.closed) closed[column] = 1;
    for (const column of this.choiceColumns)
      if (closed[column] !== this.closed[column]) this.lp.setUpper(column, 1 - closed[column]);
    this.closed = closed;
    if (node.basis) this.lp.loadBasis(node.basis);
    node.basis = undefined;

    const solution = this.lp.solve(this.cutoff);
    const gain = (solution?.objective ?? this.cutoff) - node.bound;
    if (node.branch && gain < Infinity)
      this.pseudoCosts.learn(node.branch.column, node.branch.side, node.branch.value, gain);
    return solution;
  }

  /** Takes a whole solution, or branches and gives the child to dive into. */
  private expand(
    node: Node<Basis>,
    { objective, values, reducedCosts }: LpSolution,
  ): Node<Basis> | undefined {
    const picked = this.pickColumn(values);
    if (picked === undefined) {
      this.best = values;
      this.cutoff = objective - this.options.absoluteGap;
      this.options.onSolution?.(values);
      return undefined;
    }
    const open = (column: number) => this.closed[column] === 0;
    for (const column of this.choiceColumns) {
      if (
        open(column) &&
        values[column] < INTEGRALITY &&
        objective + reducedCosts[column] >= this.cutoff
      )
        node.closed.push(column);
    }
    const value = values[picked];
    const rivals = (this.choiceOf.get(picked) ?? []).filter(
      (column) => column !== picked && open(column),
    );
    const [dive, wait] = [1, 0]
      .sort(
        (a, b) =>
          this.pseudoCosts.expectedGain(picked, a, value) -
          this.pseudoCosts.expectedGain(picked, b, value),
      )
      .map((side): Node<Basis> => ({
        bound: objective,
        parent: node,
        closed: side === 0 ? [picked] : rivals,
        branch: { column: picked, side, value },
      }));
    if (this.waiting.length < MAX_SAVED_BASES) wait.basis = this.lp.saveBasis();
    this.waiting.push(wait, objective);
    return dive;
  }

  /** The fractional column that promises most on both its sides. */
  private pickColumn(values: Float64Array): number | undefined {
    let picked: number | undefined;
    let highest = 0;
    for (const column of this.choiceColumns) {
      const value = values[column];
      if (value < INTEGRALITY || value > 1 - INTEGRALITY) continue;
      const promise =
        this.pseudoCosts.expectedGain(column, 0, value) *
        this.pseudoCosts.expectedGain(column, 1, value);
      if (promise > highest) [picked, highest] = [column, promise];
    }
    return picked;
  }
}
