import { getOrCreate, type SolverName } from '@standplan/domain';
import { HighsSolver } from './highs-solver';
import { JslpSolver } from './jslp-solver';
import { OUT_OF_MEMORY, type MipSolver } from './mip-solver';

const WITHOUT_MEMORY: MipSolver = { isSpent: true, solve: () => OUT_OF_MEMORY };

const LOADERS: Record<SolverName, () => Promise<MipSolver>> = {
  highs: async () => (await HighsSolver.load()) ?? WITHOUT_MEMORY,
  jslp: () => Promise.resolve(new JslpSolver()),
};
const loaded = new Map<SolverName, Promise<MipSolver>>();

export async function loadSolver(name: SolverName): Promise<MipSolver> {
  if ((await loaded.get(name))?.isSpent) loaded.delete(name);
  return getOrCreate(loaded, name, LOADERS[name]);
}
