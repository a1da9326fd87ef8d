import { partId, stayLabel } from '../problem/stay';
import type { HardRule, Violation } from './violation';

/** A plan speaks of every stay, and only of stays and stands that exist. */
export const complete: HardRule = (view) => {
  const violations: Violation[] = [];
  const report = (stay: string, message: string) =>
    violations.push({ rule: 'complete', stays: [stay], message });
  const known = new Set<string>();
  for (const stay of view.problem.stays) {
    known.add(stay.id);
    const name = view.plan.get(stay.id);
    if (name === undefined) report(stay.id, `${stayLabel(stay)} is missing from the plan`);
    else if (name !== null && !view.standOf(stay)) {
      report(stay.id, `${stayLabel(stay)} is on stand ${name}, which does not exist`);
    }
  }
  for (const id of view.plan.keys()) {
    if (known.has(id)) continue;
    const whole = id.slice(0, id.lastIndexOf('#'));
    if (id === partId(whole, 'parking') && known.has(whole))
      report(whole, `${whole} is towed, but is pinned or too short for that`);
    else if (id !== partId(whole, 'departure') || !known.has(whole))
      report(id, `${id} is in the plan but not in the schedule`);
  }
  return violations;
};
