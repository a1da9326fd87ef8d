import { separation } from '../hard-rules/separation';
import { PlanView } from '../plans/plan';
import type { StandProblem } from '../problem/stand-problem';
import { towingIds } from '../problem/stay';
import { partsOf, previousPartId, towMinutes } from '../tows/stay-parts';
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
  for (const { name, sizeLimits = [] } of problem.stands) {
    for (const { stand } of sizeLimits.filter(
      (limit) => !names.has(limit.stand) || limit.stand === name,
    )) {
      faults.push(
        standFault(
          name,
          `stand ${name} limits the size on "${stand}", which is no other stand`,
          cure,
        ),
      );
    }
  }
  for (const rule of problem.plannerRules ?? []) {
    for (const stand of rule.stands.filter((each) => !names.has(each)))
      faults.push({ problem: `the rule "${rule.name}" names "${stand}", an unknown stand`, cure });
  }
  const parts = new Map(problem.stays.filter(({ part }) => part).map((stay) => [stay.id, stay]));
  for (const later of parts.values()) {
    const earlier = parts.get(previousPartId(later) ?? '');
    if (earlier && later.onBlock - earlier.offBlock !== towMinutes(problem.rules))
      faults.push(
        stayFault(
          later.id,
          `${later.id} does not begin the minimum gap after ${earlier.id} ends`,
          'Give the stay whole',
        ),
      );
  }
  const ids = new Set(problem.stays.map(({ id }) => id));
  for (const { id } of problem.stays.filter((stay) => partsOf(stay, problem.rules))) {
    for (const taken of towingIds(id).filter((each) => ids.has(each))) {
      faults.push(
        stayFault(
          taken,
          `the id "${taken}" is needed for towing ${id}`,
          'Give the stay another id',
        ),
      );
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
  for (const { stays, message } of separation(pinned).filter(({ unavoidable }) => !unavoidable)) {
    faults.push(
      stayFault(stays[1], `pins clash: ${message}`, 'Remove or change one of the two pins'),
    );
  }
  return faults;
}
