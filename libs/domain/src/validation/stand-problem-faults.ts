import { blocking, minGap } from '../hard-rules/separation';
import { PlanView } from '../plan';
import type { StandProblem } from '../stand-problem';
import { standFault, stayFault, type ProblemFault } from './problem-fault';

/** Contradictions between well-formed stands and stays. With none, a valid plan exists. */
export function standProblemFaults(problem: StandProblem): ProblemFault[] {
  const faults: ProblemFault[] = [];
  const names = new Set(problem.stands.map((stand) => stand.name));
  const cure = 'Correct the name, or add that stand';

  for (const { name, blocks } of problem.stands) {
    for (const other of blocks.filter((blocked) => !names.has(blocked))) {
      faults.push(standFault(name, `stand ${name} blocks "${other}", an unknown stand`, cure));
    }
  }
  const pins = new Map<string, string>();
  for (const { id, onBlock, offBlock, pinnedStand } of problem.stays) {
    if (offBlock <= onBlock) {
      const order = offBlock < onBlock ? 'before' : 'the same as';
      const text = `the off_block of ${id} is ${order} its on_block`;
      faults.push(
        stayFault(id, text, 'Correct the times; a stay over midnight ends on the next date'),
      );
    }
    if (pinnedStand === undefined) continue;
    if (!names.has(pinnedStand)) {
      faults.push(stayFault(id, `${id} is pinned to "${pinnedStand}", an unknown stand`, cure));
    } else if (id && offBlock > onBlock) pins.set(id, pinnedStand);
  }
  const pinned = new PlanView(problem, pins);
  for (const { stays, message } of [...minGap(pinned), ...blocking(pinned)]) {
    faults.push(
      stayFault(stays[1], `pins clash: ${message}`, 'Remove or change one of the two pins'),
    );
  }
  return faults;
}
