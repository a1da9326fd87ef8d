import { InputError } from '@standplan/domain';
import solver, { type Model, type SolveResult } from 'javascript-lp-solver';
import type { LinearProgram } from './linear-program';
import type { MipOptions, MipResult, MipSolver } from './mip-solver';

/** Its tableau is dense, so time and memory follow rows times columns. */
const JSLP_MAX_CELLS = 1_000_000;
const TOLERANCE = 1e-6;

function modelOf(program: LinearProgram): Model {
  const model = {
    optimize: 'cost',
    opType: 'min',
    constraints: {},
    variables: {},
    ints: {},
  } as Required<Model>;
  const inChoice = new Set(program.choices.flat());
  program.costs.forEach((cost, column) => {
    model.variables[`x${column}`] = { cost };
    if (program.integer[column]) model.ints[`x${column}`] = 1;
    // Each bound costs it a row, and those of a choice follow from the choice's own.
    if (program.uppers[column] === Infinity || inChoice.has(column)) return;
    model.variables[`x${column}`][`u${column}`] = 1;
    model.constraints[`u${column}`] = { max: program.uppers[column] };
  });
  program.rowLowers.forEach((min, row) => {
    const max = program.rowUppers[row];
    model.constraints[`r${row}`] = {
      ...(min > -Infinity && { min }),
      ...(max < Infinity && { max }),
    };
    for (const [column, value] of program.entriesOf(row))
      model.variables[`x${column}`][`r${row}`] = value;
  });
  return model;
}

function isSolution(program: LinearProgram, values: readonly number[]): boolean {
  const whole = values.every(
    (value, column) => !program.integer[column] || Math.abs(value - Math.round(value)) < TOLERANCE,
  );
  return (
    whole &&
    program.rowLowers.every((lower, row) => {
      let total = 0;
      for (const [column, coefficient] of program.entriesOf(row))
        total += coefficient * values[column];
      return total > lower - TOLERANCE && total < program.rowUppers[row] + TOLERANCE;
    })
  );
}

/** javascript-lp-solver: no WebAssembly, and for small programs only. */
export class JslpSolver implements MipSolver {
  solve(program: LinearProgram, { deadline }: MipOptions): MipResult {
    const { rowCount, columnCount } = program;
    if (rowCount * columnCount > JSLP_MAX_CELLS) {
      throw InputError.of(
        `The model has ${rowCount} rows and ${columnCount} columns, too many for the solver jslp`,
        'Use --solver highs or --method search',
      );
    }
    const timeout = deadline < Infinity ? Math.max(1, deadline - Date.now()) : undefined;
    const result = solver.Solve({
      ...modelOf(program),
      timeout,
      options: { presolve: false },
    }) as SolveResult;
    // When its simplex method cycles, it notes that and takes the node for infeasible.
    const cycled = (solver.lastSolvedModel?.messages.length ?? 0) > 0;
    const inTime = Date.now() < deadline;
    const proven = inTime && !cycled;
    // It says "feasible" at its time limit too, whatever it holds then.
    const values = program.costs.map((_, column) => Number(result[`x${column}`] ?? 0));
    if (result.feasible && isSolution(program, values)) {
      return { values, lowerBound: proven ? result.result : -Infinity, finished: inTime };
    }
    return { lowerBound: proven && !result.feasible ? Infinity : -Infinity, finished: inTime };
  }
}
