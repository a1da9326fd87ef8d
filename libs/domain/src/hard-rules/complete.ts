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
    if (name === undefined) report(stay.id, `${stay.id} is missing from the plan`);
    else if (name !== null && !view.standOf(stay)) {
      report(stay.id, `${stay.id} is on stand ${name}, which does not exist`);
    }
  }
  for (const id of view.plan.keys()) {
    if (!known.has(id)) report(id, `${id} is in the plan but not in the schedule`);
  }
  return violations;
};
