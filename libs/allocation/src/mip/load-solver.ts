import { getOrCreate, type SolverName } from '@standplan/domain';
import { HighsSolver } from './highs-solver';
import { JslpSolver } from './jslp-solver';
import type { MipSolver } from './mip-solver';

const LOADERS: Record<SolverName, () => Promise<MipSolver>> = {
  highs: () => HighsSolver.load(),
  jslp: () => Promise.resolve(new JslpSolver()),
};
const loaded = new Map<SolverName, Promise<MipSolver>>();

export async function loadSolver(name: SolverName): Promise<MipSolver> {
  if ((await loaded.get(name))?.isSpent) loaded.delete(name);
  return getOrCreate(loaded, name, LOADERS[name]);
}
