import { describeMisfit, exclusion, MISFITS, standsOpenTo } from '../hard-rules/fit';
import type { PlanView } from './plan';
import type { StandProblem } from '../problem/stand-problem';
import { stayLabel, type Stay } from '../problem/stay';

/** Names the test that the stands which got furthest failed. */
function whyNoneFits({ stands, plannerRules }: StandProblem, stay: Stay): string {
  const all = stands.flatMap((stand) => exclusion(stay, stand, plannerRules) ?? []);
  const furthest = MISFITS.findLast((reason) => all.some(({ misfit }) => misfit === reason));
  if (!furthest) return 'there are no stands';
  const names = [
    ...new Set(all.flatMap(({ misfit, name }) => (misfit === furthest && name) || [])),
  ];
  if (furthest === 'closed')
    return `every stand that fits is closed${names.length > 0 ? ` (${names.join('; ')})` : ''}`;
  if (furthest === 'rule') return `every stand that fits is ruled out by "${names.join('" or "')}"`;
  return `no stand ${furthest === 'terminal' ? '' : 'open to it '}can ${describeMisfit(furthest, stay)}`;
}

function whyNoneIsFree(view: PlanView, stay: Stay): string | undefined {
  const fitting = standsOpenTo(stay, view.problem);
  if (fitting.length === 0) return whyNoneFits(view.problem, stay);
  if (fitting.some((stand) => view.inTheWay({ stay, stand }).length === 0)) return undefined;
  return fitting.length === 1
    ? `the one stand that fits (${fitting[0].name}) is taken or blocked`
    : `all ${fitting.length} stands that fit are taken or blocked`;
}

/** Why a stay, or a part of one, has no stand in this plan, in a planner's words. */
export function whyUnassigned(view: PlanView, stay: Stay): string {
  const parts = view.partsOf(stay.id).filter((part) => !view.standOf(part));
  for (const part of parts) {
    const reason = whyNoneIsFree(view, part);
    if (reason) return part.id === stay.id ? reason : `for ${stayLabel(part)}, ${reason}`;
  }
  const free = standsOpenTo(stay, view.problem).find(
    (stand) => view.inTheWay({ stay, stand }).length === 0,
  );
  return free
    ? `stand ${free.name} is free, but the plan was not made cheaper by using it`
    : 'it could have stands by being towed, but the plan was not made cheaper by that';
}
