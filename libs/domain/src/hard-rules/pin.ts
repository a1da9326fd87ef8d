import type { HardRule } from './violation';

/** An aircraft that is on its stand already, or has been promised one, keeps it. */
export const pin: HardRule = ({ problem, plan }) =>
  problem.stays.flatMap(({ id, pinnedStand }) => {
    const stand = plan.get(id);
    if (pinnedStand === undefined || stand === undefined || stand === pinnedStand) return [];
    const message = `${id} is pinned to stand ${pinnedStand} but is ${stand ? `on ${stand}` : 'unassigned'}`;
    return [{ rule: 'pin', stays: [id], message }];
  });
