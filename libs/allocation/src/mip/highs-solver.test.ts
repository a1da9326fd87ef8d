import { expect, it, vi } from 'vitest';
import { HighsLp } from './highs-lp';
import { LinearProgram } from './linear-program';
import { loadSolver } from './load-solver';

it('ends a solve as out of memory when HiGHS aborts, and loads it afresh for the next', async () => {
  const program = new LinearProgram();
  program.addChoice([program.addInteger(2), program.addInteger(1)]);
  const options = { deadline: Infinity, absoluteGap: 0, tight: true, shouldStop: () => false };
  vi.spyOn(HighsLp.prototype, 'solve').mockImplementationOnce(() => {
    throw new WebAssembly.RuntimeError('Aborted()');
  });
  const first = await loadSolver('highs');
  expect(first.solve(program, options)).toEqual({
    lowerBound: -Infinity,
    finished: true,
    outOfMemory: true,
  });
  const second = await loadSolver('highs');
  expect(second).not.toBe(first);
  expect(second.solve(program, options)).toMatchObject({ lowerBound: 1, finished: true });
});
