import { describeMisfit, misfit, standsThatFit, type Misfit } from './hard-rules/fit';
import type { PlanView } from './plan';
import { blockingStands } from './stand';
import { gapBetween, type Stay } from './stay';

/** In the order in which `misfit` tests them, so the last one that occurs got furthest. */
const MISFITS: readonly Misfit[] = ['terminal', 'needs', 'type', 'size', 'barred'];

/** Why a stay has no stand in this plan, in a planner's words. */
export function whyUnassigned(view: PlanView, stay: Stay): string {
  const { stands, rules } = view.problem;
  const fitting = standsThatFit(stay, stands);
  if (fitting.length === 0) {
    const reasons = new Set(stands.map((stand) => misfit(stay, stand)));
    const furthest = MISFITS.findLast((reason) => reasons.has(reason));
    if (!furthest) return 'there are no stands';
    return `no stand ${furthest === 'terminal' ? '' : 'open to it '}can ${describeMisfit(furthest, stay)}`;
  }
  const blocking = blockingStands(stands);
  const inUse = (stand: string) =>
    view.staysOn(stand).some((other) => gapBetween(stay, other) < rules.minGapMinutes);
  const free = fitting.find(({ name }) => ![name, ...(blocking.get(name) ?? [])].some(inUse));
  if (free) return `stand ${free.name} is free, but the plan was not made cheaper by using it`;
  return fitting.length === 1
    ? `the one stand that fits (${fitting[0].name}) is taken or blocked`
    : `all ${fitting.length} stands that fit are taken or blocked`;
}
